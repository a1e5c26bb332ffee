#include "regmachine/s/line_lexer.hpp"

#include <fmt/core.h>

#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

// This prime counts as a letter, so V′ stays a name in every language that it is compiled to.
constexpr std::string_view prime = "\u02B9";

}  // namespace

LineLexer::LineLexer(const Source& source) : lexer_(source, {.lineComments = {"#", "//", ";"}}) {}

bool LineLexer::nextLine() {
  lexer_.seek(lexer_.peek().span.begin);
  return !lexer_.peek().isEnd();
}

const flow::Token& LineLexer::peek() {
  const flow::Token& token = lexer_.peek();
  for (Scanner gap(source(), {offset(), token.span.begin}); !gap.atEnd(); gap.advance()) {
    if (gap.peek() != '\n') continue;
    lineEnd_.span = {offset(), offset()};
    return lineEnd_;
  }
  return token;
}

flow::Token LineLexer::take() { return peek().isEnd() ? peek() : lexer_.take(); }

bool LineLexer::accept(std::string_view spelling) {
  return lexer_.peek().is(spelling) && !peek().isEnd() && lexer_.accept(spelling);
}

void LineLexer::expect(std::string_view spelling) {
  if (!accept(spelling)) failExpecting(fmt::format("'{}'", spelling));
}

flow::Token LineLexer::takeName(std::string_view what) {
  if (!peek().isWord() && !peek().isNumber()) failExpecting(what);
  flow::Token name = take();
  // TeX's X_{12} would otherwise be X_ and a comment.
  Scanner scanner(source(), {offset(), static_cast<std::uint32_t>(source().text().size())});
  if (name.text.ends_with('_') && scanner.take("{")) {
    lexer_.seek(scanner.offset());
    if (!peek().isNumber()) {
      failExpecting("a subscript", "in a scheme, a letter stands for a number: write that number");
    }
    name.text += take().text;
    expect("}");
  }
  name.text = canonicalName(name.text);
  while (name.isWord() && (peek().is("'") || peek().is("″") || peek().is("\""))) {
    if (name.text.size() == 2) name.text = shownName(name.text);
    name.text += prime;
    if (!take().is("'")) name.text += prime;
  }
  name.span.end = offset();
  return name;
}

Span LineLexer::semicolonComment() const {
  Scanner scanner(source(), {offset(), static_cast<std::uint32_t>(source().text().size())});
  while (scanner.peek() == ' ') scanner.advance();
  if (!scanner.take(";")) return {};
  while (scanner.peek() == ' ') scanner.advance();
  const std::uint32_t begin = scanner.offset();
  scanner.skipRestOfLine();
  return scanner.spanFrom(begin);
}

void LineLexer::fail(Span span, std::string message, std::string hint) const {
  lexer_.fail(span, std::move(message), std::move(hint));
}

void LineLexer::failExpecting(std::string_view what, std::string hint) {
  if (!peek().isEnd()) lexer_.failExpecting(what, std::move(hint));
  fail({offset(), offset()}, fmt::format("expected {}, but the line ends", what), std::move(hint));
}

}  // namespace ctchain::slang
