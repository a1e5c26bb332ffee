// The tokens of S, which has one instruction a line.
#pragma once

#include <string>
#include <string_view>

#include "core/flow/lexer.hpp"

namespace ctchain::slang {

/// Shows the end of each line as an End token.
class LineLexer {
 public:
  explicit LineLexer(const Source& source);

  /// Goes to the next line that has a token. False at the end of the text.
  bool nextLine();

  const flow::Token& peek();
  flow::Token take();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  /// Takes a word with any primes after it, or a number, and gives it in its canonical spelling.
  flow::Token takeName(std::string_view what);

  /// Calls `attempt`, and takes back what it has read unless it gives true.
  template <class Attempt>
  bool tryReading(Attempt attempt) {
    const std::uint32_t start = offset();
    if (attempt()) return true;
    lexer_.seek(start);
    return false;
  }

  const Source& source() const { return lexer_.source(); }
  std::uint32_t offset() const { return lexer_.offset(); }
  /// What follows a `;` that comes next, up to the end of the line.
  Span semicolonComment() const;

  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const;
  [[noreturn]] void failExpecting(std::string_view what, std::string hint = {});

 private:
  flow::Lexer lexer_;
  flow::Token lineEnd_;
};

}  // namespace ctchain::slang
