#include "lisp0/read_datum.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "core/run/budget.hpp"
#include "core/text/accents.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/token.hpp"

namespace ctchain::lisp0 {
namespace {

// datum ::= atom | ( datum* ) | ( datum+ . datum ) | ' datum
//
// A program is a datum too, so inside (DEFINE ...) the sugar [a, b] is read as what it stands for.
class DatumReader {
 public:
  explicit DatumReader(Scanner& scanner) : scanner_(scanner) {}

  Datum read() {
    while (true) {
      std::optional<Datum> datum = accept(nextToken(scanner_, Context::Data));
      if (!datum) continue;
      for (; within(TokenKind::Quote); open_.pop_back()) datum = quoted(*datum);
      if (open_.empty()) return *datum;
      elements_.push_back(std::move(*datum));
    }
  }

 private:
  struct Open {
    TokenKind kind;
    bool inDefinition;
    Span span;
    std::size_t firstElement;
    /// The index of the element after the dot, or 0.
    std::size_t afterDot = 0;
  };

  static Datum quoted(const Datum& datum) { return listOf({Datum::atom("QUOTE"), datum}); }

  bool within(TokenKind kind) const { return !open_.empty() && open_.back().kind == kind; }
  bool hasElements() const { return elements_.size() > open_.back().firstElement; }
  bool inDefinition() const {
    return !open_.empty() && (open_.back().inDefinition ||
                              (hasElements() && elements_[open_.back().firstElement] == define_));
  }

  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const {
    throw InputError(scanner_.source(), span, std::move(message), std::move(hint));
  }

  // Gives the datum that `token` completes, if it completes one.
  std::optional<Datum> accept(const Token& token) {
    const bool complete = within(TokenKind::Open) && open_.back().afterDot != 0 &&
                          elements_.size() > open_.back().afterDot;
    if (complete && token.kind != TokenKind::Close && token.kind != TokenKind::End) {
      fail(token.span, "only one datum may follow a dot", dotHint);
    }
    switch (token.kind) {
      case TokenKind::Word: return Datum::atom(token.word);
      case TokenKind::Close:
        if (within(TokenKind::Open)) return closeList(token);
        break;
      case TokenKind::CloseBracket:
        if (within(TokenKind::OpenBracket)) return closeBrackets();
        break;
      case TokenKind::Dot:
        if (!within(TokenKind::Open) || !hasElements() || open_.back().afterDot != 0) break;
        open_.back().afterDot = elements_.size();
        return std::nullopt;
      case TokenKind::Comma:
        if (!within(TokenKind::OpenBracket)) break;
        return std::nullopt;
      case TokenKind::OpenBracket:
        if (!inDefinition()) break;
        [[fallthrough]];
      case TokenKind::Open:
      case TokenKind::Quote:
        open_.push_back({token.kind, inDefinition(), token.span, elements_.size()});
        return std::nullopt;
      case TokenKind::End: break;
    }
    failAt(token);
  }

  [[noreturn]] void failAt(const Token& token) const {
    const std::string found = describe(scanner_.source(), token);
    if (within(TokenKind::Quote)) fail(open_.back().span, "no datum follows this quote");
    switch (token.kind) {
      case TokenKind::End:
        if (open_.empty()) fail(token.span, "expected a datum, such as A or (A B)");
        fail(open_.back().span,
             "this '" + spelling(scanner_.source(), open_.back().span) + "' is never closed");
      case TokenKind::Dot: fail(token.span, "a dot must stand between two data in a list", dotHint);
      case TokenKind::Comma:
      case TokenKind::OpenBracket:
        fail(token.span, found + " cannot be in a datum", "write a list as (A B C)");
      default: fail(token.span, "this " + found + " closes nothing");
    }
  }

  Datum closeList(const Token& token) {
    if (open_.back().afterDot == 0) return close({}, Datum::cons);
    if (elements_.size() == open_.back().afterDot) fail(token.span, "no datum follows the dot");
    Datum last = std::move(elements_.back());
    elements_.pop_back();
    return close(std::move(last), Datum::cons);
  }

  Datum closeBrackets() {
    return close(quoted({}), [](Datum head, Datum tail) {
      return listOf({Datum::atom("CONS"), std::move(head), std::move(tail)});
    });
  }

  Datum close(Datum result, Datum (*join)(Datum, Datum)) {
    for (; hasElements(); elements_.pop_back()) {
      poll();
      result = join(std::move(elements_.back()), std::move(result));
    }
    open_.pop_back();
    return result;
  }

  static constexpr const char* dotHint = "a dot is never part of an atom; a pair is (A . B)";

  Scanner& scanner_;
  const Datum define_ = Datum::atom("DEFINE");
  std::vector<Open> open_;
  std::vector<Datum> elements_;
};

}  // namespace

Datum readDatum(Scanner& scanner) { return DatumReader(scanner).read(); }

Datum parseDatum(const Source& source) {
  Scanner scanner(source);
  Datum datum = readDatum(scanner);
  const Token extra = nextToken(scanner, Context::Data);
  if (extra.kind == TokenKind::End) return datum;
  if (extra.kind == TokenKind::Close)
    throw InputError(source, extra.span, "this ')' closes nothing");
  throw InputError(source, extra.span,
                   "expected one datum, but " + describe(source, extra) + " follows it",
                   "a list or a pair needs parentheses around it: (A B), (A . B)");
}

bool isAtomName(std::string_view name) {
  for (std::size_t at = 0; at < name.size();) {
    const char32_t character = nextCharacter(name, at);
    if (!isAtomCharacter(character) || toUpper(plainCharacter(character)) != character)
      return false;
  }
  return !name.empty() && withComposedAccents(std::string(name)) == name;
}

}  // namespace ctchain::lisp0
