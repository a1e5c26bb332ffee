// What every lexer reads through: the characters of a Source, with typography undone.
//
// Source::text() stays as the user wrote it, for JSON strings, tape symbols and excerpts.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/text/source.hpp"

namespace ctchain {

/// A Source never holds this character.
inline constexpr char32_t endOfText = 0;

/// What a character stands for in a program: any blank gives ` `, a line separator `\n`, curly
/// quotes and primes `'` or `"`, minus signs and dashes `-`, subscript digits `0` to `9`, and
/// full-width forms their ASCII. An invisible character gives endOfText, and is to be skipped.
char32_t plainCharacter(char32_t character);

/// A cursor over plain characters. Copy it to look ahead.
class Scanner {
 public:
  explicit Scanner(const Source& source)
      : Scanner(source, {0, static_cast<std::uint32_t>(source.text().size())}) {}
  /// Reads only `part`.
  Scanner(const Source& source, Span part);

  char32_t peek() const { return current_; }
  bool atEnd() const { return current_ == endOfText; }
  /// Moves on, and gives the character that it passed.
  char32_t advance();
  /// Moves past `text` if that comes next.
  bool take(std::string_view text);

  /// Moves past a `{ ... }` comment if one starts here. Comments nest. Throws InputError.
  bool skipBraceComment();
  /// Moves to the next `\n`, or to the end.
  void skipRestOfLine();
  /// Moves past blanks, line ends, `{ ... }` comments and lines' rests from `lineComment` on.
  void skipBlanks(std::string_view lineComment);

  /// Where the next character starts in Source::text().
  std::uint32_t offset() const { return offset_; }
  /// The next character's place.
  Span here() const { return {offset_, next_}; }
  Span spanFrom(std::uint32_t begin) const { return {begin, offset_}; }
  const Source& source() const { return *source_; }

 private:
  const Source* source_;
  std::uint32_t offset_;
  std::uint32_t next_;
  std::uint32_t end_;
  char32_t current_ = endOfText;
};

}  // namespace ctchain
