#include "lisp0/token_stream.hpp"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "lisp0/read_datum.hpp"

namespace ctchain::lisp0 {
namespace {

struct Balance {
  /// Outermost first.
  std::vector<Span> unclosed;
  bool stray = false;
};

Balance balanceOf(const Source& source) {
  Balance balance;
  Scanner scanner(source);
  while (true) {
    const Token token = nextToken(scanner, Context::Data);
    if (token.kind == TokenKind::End) return balance;
    if (token.kind == TokenKind::Open || token.kind == TokenKind::OpenBracket) {
      balance.unclosed.push_back(token.span);
    } else if (token.kind == TokenKind::Close || token.kind == TokenKind::CloseBracket) {
      balance.stray |= balance.unclosed.empty();
      if (!balance.unclosed.empty()) balance.unclosed.pop_back();
    }
  }
}

std::string neverClosed(const Source& source, Span opening) {
  return "this '" + spelling(source, opening) + "' is never closed";
}

}  // namespace

TokenStream::TokenStream(const Source& source) : scanner_(source), beforeNext_(source) { take(); }

Token TokenStream::take() {
  beforeNext_ = scanner_;
  return std::exchange(next_, nextToken(scanner_, Context::Code));
}

bool TokenStream::accept(TokenKind kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

bool TokenStream::accept(std::string_view word) {
  return next_.word == word && accept(TokenKind::Word);
}

Datum TokenStream::takeDatum() {
  scanner_ = beforeNext_;
  Datum datum = readDatum(scanner_);
  take();
  return datum;
}

Token TokenStream::expect(TokenKind kind, std::string_view what, std::string_view usage) {
  if (!at(kind) || next_.word == "=") failExpecting(what, usage);
  return take();
}

void TokenStream::expect(std::string_view word, std::string_view usage) {
  if (!accept(word)) failExpecting(fmt::format("'{}'", word), usage);
}

Span TokenStream::close(const Token& opening, std::string_view usage) {
  const auto closer = opening.kind == TokenKind::Open ? TokenKind::Close : TokenKind::CloseBracket;
  if (at(closer)) return {opening.span.begin, take().span.end};
  const std::string wanted = fmt::format("'{}'", static_cast<char>(closer));
  if (!at(TokenKind::End) && !balanceOf(source()).unclosed.empty()) {
    fail(opening.span, neverClosed(source(), opening.span),
         fmt::format("expected {} before {} on line {}", wanted, describe(source(), next_),
                     source().lineAt(next_.span.begin)));
  }
  failExpecting(wanted, usage);
}

void TokenStream::fail(Span span, std::string message, std::string hint) const {
  throw InputError(source(), span, std::move(message), std::move(hint));
}

void TokenStream::failExpecting(std::string_view what, std::string_view usage) const {
  const Balance balance = balanceOf(source());
  if (at(TokenKind::End) && !balance.unclosed.empty()) {
    fail(balance.unclosed.back(), neverClosed(source(), balance.unclosed.back()));
  }
  if (at(TokenKind::Close) && balance.stray) {
    fail(next_.span, fmt::format("stray ')' where {} should be", what), std::string(usage));
  }
  fail(next_.span, fmt::format("expected {}, but found {}", what, describe(source(), next_)),
       std::string(usage));
}

}  // namespace ctchain::lisp0
