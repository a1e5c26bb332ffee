// The tokens of a program, and the messages for those that are out of place.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/text/scanner.hpp"
#include "lisp0/datum.hpp"
#include "lisp0/token.hpp"

namespace ctchain::lisp0 {

class TokenStream {
 public:
  explicit TokenStream(const Source& source);

  const Token& peek() const { return next_; }
  bool at(TokenKind kind) const { return next_.kind == kind; }
  Token take();
  bool accept(TokenKind kind);
  bool accept(std::string_view word);
  Datum takeDatum();

  /// `usage` says how the form in hand is written.
  Token expect(TokenKind kind, std::string_view what, std::string_view usage);
  void expect(std::string_view word, std::string_view usage);
  /// Takes what closes `opening`, and gives the span of the two and all between them.
  Span close(const Token& opening, std::string_view usage);

  const Source& source() const { return scanner_.source(); }
  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const;
  /// At the next token. Blames a parenthesis if the whole text has one too many or too few.
  [[noreturn]] void failExpecting(std::string_view what, std::string_view usage) const;

 private:
  Scanner scanner_;
  Scanner beforeNext_;
  Token next_;
};

}  // namespace ctchain::lisp0
