#include "core/text/accents.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

// utf8proc sorts accents in quadratic time, so it gets pieces. No script needs half this many
// bytes for one letter and its accents.
constexpr std::size_t longestPiece = 512;

// Characters below U+0300, the first combining accent, change only if one follows.
bool mayChange(char byte) { return static_cast<unsigned char>(byte) >= 0xCC; }

bool joinsTheOneBefore(char32_t character) {
  const bool isHangulPart = character >= 0x1160 && character <= 0x11FF;
  return isHangulPart || utf8proc_category_string(static_cast<std::int32_t>(character))[0] == 'M';
}

// Valid characters from `begin` on, up to one that starts afresh.
std::string_view pieceAt(std::string_view text, std::size_t begin) {
  std::size_t end = begin;
  while (end < text.size() && characterLength(text, end) != 0 && end - begin < longestPiece) {
    std::size_t next = end;
    const char32_t character = nextCharacter(text, next);
    if (end - begin >= longestPiece / 2 && !joinsTheOneBefore(character)) break;
    end = next;
  }
  return text.substr(begin, end - begin);
}

void appendComposed(std::string& text, std::string_view piece) {
  // No character has more parts than twice its bytes.
  std::array<std::int32_t, 2 * (longestPiece + 4)> parts;
  constexpr auto form = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const auto count = utf8proc_decompose(reinterpret_cast<const std::uint8_t*>(piece.data()),
                                        static_cast<utf8proc_ssize_t>(piece.size()), parts.data(),
                                        parts.size(), form);
  std::for_each_n(parts.begin(), utf8proc_normalize_utf32(parts.data(), count, form),
                  [&](std::int32_t part) { appendCharacter(text, static_cast<char32_t>(part)); });
}

}  // namespace

std::string withComposedAccents(std::string text) {
  if (std::none_of(text.begin(), text.end(), mayChange)) return text;
  requireMemory(text.size());
  std::string composed;
  composed.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view piece = pieceAt(text, at);
    poll(1 + piece.size() / 16);
    if (piece.empty()) {
      composed += text[at++];
    } else if (std::any_of(piece.begin(), piece.end(), mayChange)) {
      appendComposed(composed, piece);
    } else {
      composed += piece;
    }
    at += piece.size();
  }
  return composed;
}

}  // namespace ctchain
