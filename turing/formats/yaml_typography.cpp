#include "turing/formats/yaml_typography.hpp"

#include <optional>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

using Text = std::u32string;

/// The straight quote that a character is or stands for, or 0.
char32_t quoteOf(char32_t character) {
  if (character == '\'' || character == U'‘' || character == U'’' || character == U'‚') return '\'';
  if (character == '"' || character == U'“' || character == U'”' || character == U'„') return '"';
  return 0;
}

bool isAmong(char32_t character, std::u32string_view characters) {
  return characters.find(character) != std::u32string_view::npos;
}

// Either end may curl either way: a word processor makes ‘ ‘ of the usual blank.
std::optional<std::size_t> closerOnLine(const Text& text, std::size_t opener) {
  for (std::size_t at = opener + 1; at < text.size() && text[at] != '\n'; ++at) {
    poll();
    if (quoteOf(text[at]) != quoteOf(text[opener])) continue;
    const std::size_t next = text.find_first_not_of(' ', at + 1);
    if (next == Text::npos || isAmong(text[next], U"\n,:]}#")) return at;
  }
  return std::nullopt;
}

// By YAML's own rules, under which it may be on a later line.
std::size_t straightCloser(const Text& text, std::size_t opener) {
  const char32_t quote = text[opener];
  std::size_t at = opener + 1;
  for (; at < text.size(); ++at) {
    const bool escapes = quote == '"' ? text[at] == '\\' : text.compare(at, 2, U"''") == 0;
    if (!escapes && text[at] == quote) break;
    if (escapes) ++at;
  }
  return at;
}

// Gives the place of the first quote that it changed.
std::optional<std::size_t> straightenQuotes(Text& text) {
  std::optional<std::size_t> first;
  bool beginsScalar = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    poll();
    const char32_t character = text[at];
    const char32_t quote = beginsScalar ? quoteOf(character) : 0;
    if (character == '#' && (at == 0 || isAmong(text[at - 1], U" \n"))) {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (quote != 0) {
      const std::size_t straight = character == quote ? straightCloser(text, at) : at;
      const bool isClosed =
          straight > at && straight < text.size() &&
          std::u32string_view(text).substr(at, straight - at).find('\n') == Text::npos;
      const auto closer = isClosed ? std::nullopt : closerOnLine(text, at);
      const bool isCurly = closer && (character != quote || text[*closer] != quote);
      if (isCurly) text[at] = text[*closer] = quote;
      if (isCurly && !first) first = at;
      at = isCurly ? *closer : straight;
    }
    if (character != ' ') beginsScalar = isAmong(character, U"\n[{,:");
  }
  return first;
}

}  // namespace

Source withoutTypography(const Source& source, Warnings& warnings) {
  const std::string& typed = source.text();
  if (countCharacters(typed) == typed.size()) return source;
  Text text;
  for (std::size_t at = 0; at < typed.size(); poll()) {
    const char32_t character = nextCharacter(typed, at);
    text += character == U'\u00A0' ? U' ' : character;
  }
  if (const auto first = straightenQuotes(text)) {
    std::size_t offset = 0;
    for (std::size_t count = 0; count < *first; ++count) nextCharacter(typed, offset);
    const auto begin = static_cast<std::uint32_t>(offset);
    warn(warnings, source, {begin, begin},
         "curly quotes around a value are read as straight ones, here and below",
         "turingmachine.io takes them for symbols, so retype them");
  }
  std::string plain;
  for (const char32_t character : text) appendCharacter(plain, character);
  return {source.name(), plain};
}

}  // namespace ctchain::turing
