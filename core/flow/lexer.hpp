// Words, numbers and symbols, for every language that is not written as lists.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/scanner.hpp"
#include "core/text/source.hpp"

namespace ctchain::flow {

enum class TokenKind { Word, Number, Symbol, End };

struct Token {
  TokenKind kind = TokenKind::End;
  /// A word or number in plain characters, in the case it was typed. A symbol has one spelling,
  /// however it was typed:
  /// `:=` (← <-), `=` (==), `!=` (≠ <> /= =/=), `<=` (≤), `>=` (≥), `*` (× ·), `**` (^ ↑),
  /// `->` (→), `\` (λ). Any other character is a symbol by itself.
  std::string text;
  Span span;

  /// Whether this is the symbol or, in any case, the word. Give a word in lower case.
  bool is(std::string_view spelling) const;
  bool isWord() const { return kind == TokenKind::Word; }
  bool isNumber() const { return kind == TokenKind::Number; }
  bool isEnd() const { return kind == TokenKind::End; }
};

struct Lexicon {
  /// What begins a comment that runs to the end of the line. `{ ... }` is always a comment.
  std::vector<std::string_view> lineComments = {"//", "#"};
  /// ASCII characters that may continue a word, besides letters, digits and `_`.
  std::string_view wordCharacters;
  /// Moves past a comment of the language's own kind, if one starts here. It is asked first.
  bool (*skipComment)(Scanner& scanner) = nullptr;
};

/// Reads a token only when asked for it, so that a parser can read any stretch by its own rules.
class Lexer {
 public:
  /// `source` must outlive the lexer.
  explicit Lexer(const Source& source, Lexicon lexicon = {});

  /// The reference holds until the lexer moves.
  const Token& peek();
  /// The token after the next.
  Token peekSecond();
  Token take();
  /// Takes the next token if it `is(spelling)`.
  bool accept(std::string_view spelling);
  Token expect(std::string_view spelling);

  const Source& source() const { return *source_; }
  /// Where the last token that was taken ends.
  std::uint32_t offset() const { return offset_; }
  /// A scanner at the next character that is neither blank nor comment.
  Scanner scanner() const { return scannerFrom(offset_); }
  /// Goes on from `offset`, forwards or backwards.
  void seek(std::uint32_t offset);

  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const;
  /// "expected WHAT, but found ...", at the next token.
  [[noreturn]] void failExpecting(std::string_view what, std::string hint = {});

 private:
  Scanner scannerFrom(std::uint32_t from) const;
  Token scan(std::uint32_t from) const;

  const Source* source_;
  Lexicon lexicon_;
  std::uint32_t offset_ = 0;
  std::optional<Token> next_;
};

/// Whether all of `text` would be read as one word.
bool isWord(std::string_view text);

}  // namespace ctchain::flow
