#include "core/text/utf8.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>

#include "core/run/budget.hpp"
#include "core/text/accents.hpp"

namespace ctchain {
namespace {

// The accents that any script may use, unlike the vowel signs that belong to one.
bool isGeneralMark(char32_t character) {
  constexpr std::pair<char32_t, char32_t> blocks[] = {
      {0x300, 0x36F}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x20D0, 0x20FF}, {0xFE00, 0xFE2F}};
  return std::ranges::any_of(blocks, [&](const auto& block) {
    return character >= block.first && character <= block.second;
  });
}

bool isContinuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

std::size_t columnsOf(char32_t character) {
  if (isControl(character)) return 1;
  return static_cast<std::size_t>(utf8proc_charwidth(static_cast<std::int32_t>(character)));
}

}  // namespace

std::size_t characterLength(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() - offset < length) return 0;
  if (!std::ranges::all_of(text.substr(offset + 1, length - 1), isContinuation)) return 0;
  const auto second = static_cast<unsigned char>(text[offset + 1]);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool noCharacter = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || noCharacter ? 0 : length;
}

char32_t nextCharacter(std::string_view text, std::size_t& offset) {
  const std::size_t length = characterLength(text, offset);
  char32_t character = static_cast<unsigned char>(text[offset++]);
  if (length <= 1) return length == 1 ? character : replacementCharacter;
  character &= 0x7FU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    character = character << 6 | (static_cast<unsigned char>(text[offset++]) & 0x3FU);
  }
  return character;
}

void appendCharacter(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const unsigned following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> following | character >> (6 * following));
  for (unsigned i = following; i-- > 0;) {
    text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
  }
}

std::string toUtf8(char32_t character) {
  std::string text;
  appendCharacter(text, character);
  return text;
}

std::size_t countCharacters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, isContinuation));
}

std::vector<std::string> charactersOf(std::string_view text) {
  std::vector<std::string> characters;
  for (std::size_t at = 0; at < text.size(); poll()) {
    characters.push_back(toUtf8(nextCharacter(text, at)));
  }
  return characters;
}

bool isLetter(char32_t character) {
  if (character < 0x80) return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  const auto code = static_cast<std::int32_t>(character);
  const std::string_view category = utf8proc_category_string(code);
  if (category[0] == 'M') return !isGeneralMark(character);
  const bool hasCase = utf8proc_toupper(code) != utf8proc_tolower(code);
  return category[0] == 'L' || category == "Nl" || category == "Nd" || hasCase;
}

bool isControl(char32_t character) {
  const bool setsDirection =
      (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
  return character < 0x20 || (character >= 0x7F && character < 0xA0) || setsDirection;
}

char32_t toUpper(char32_t character) {
  if (character < 0x80) return isLetter(character) ? character & ~0x20U : character;
  // Unicode gives it no capital of one letter, though utf8proc does.
  if (character == U'ß') return character;
  return static_cast<char32_t>(utf8proc_toupper(static_cast<std::int32_t>(character)));
}

std::string toUpper(std::string_view text) {
  const std::string composed = withComposedAccents(std::string(text));
  std::string upper;
  for (std::size_t at = 0; at < composed.size();) {
    appendCharacter(upper, toUpper(nextCharacter(composed, at)));
  }
  return upper;
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) width += columnsOf(nextCharacter(text, at));
  return width;
}

std::string printable(std::string_view text) {
  constexpr char32_t controlPictures = 0x2400;
  std::string safe;
  for (std::size_t at = 0; at < text.size();) {
    char32_t character = nextCharacter(text, at);
    if (character == '\t') {
      character = ' ';
    } else if (character != '\n' && isControl(character)) {
      character = character < 0x20 ? controlPictures + character : replacementCharacter;
    }
    appendCharacter(safe, character);
  }
  return safe;
}

std::string shorten(std::string_view text, std::size_t width) {
  std::size_t at = 0;
  std::size_t lastKept = 0;
  for (std::size_t count = 0; count < width && at < text.size(); ++count) {
    lastKept = at;
    nextCharacter(text, at);
  }
  return at == text.size() ? std::string(text) : std::string(text.substr(0, lastKept)) + "…";
}

std::string describeCharacter(char32_t character) {
  std::string code = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character));
  if (isControl(character)) return code;
  const std::string shown = "'" + toUtf8(character) + "'";
  return character < 0x80 ? shown : shown + " (" + code + ")";
}

}  // namespace ctchain
