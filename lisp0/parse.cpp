#include "lisp0/parse.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "core/text/diagnostic.hpp"
#include "lisp0/builder.hpp"
#include "lisp0/scope.hpp"
#include "lisp0/token_stream.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::string_view programUsage = "a program is ((DEFINE f(x) = expression) ...)";
constexpr std::string_view letUsage = "write (LET pattern = expression IN expression)";
constexpr std::string_view listUsage = "write [expression, expression, ...]";
constexpr const char* oneArgumentHint =
    "a function takes one argument: pass [a, b], and name its parts with (LET (a b) = x IN ...)";

std::string_view usageOf(Form form) {
  switch (form) {
    case Form::Quote: return "write (QUOTE datum)";
    case Form::Cons: return "CONS takes two operands";
    case Form::If: return "write (IF expression = expression THEN expression ELSE expression)";
    case Form::Call: return oneArgumentHint;
    default: return "HEAD, TAIL and ATOM take one operand";
  }
}

// What to write in place of a misspelt keyword, or of a word from other Lisps.
std::optional<std::string> keywordHint(const std::string& name) {
  if (name == "CAR") return "LISP0 calls it HEAD";
  if (name == "CDR") return "LISP0 calls it TAIL";
  if (name == "LIST") return std::string(listUsage);
  if (name == "COND" || name == "EQ" || name == "EQUAL" || name == "NULL") {
    return std::string(usageOf(Form::If));
  }
  const std::string keywords[] = {"QUOTE", "HEAD", "TAIL", "ATOM", "CONS", "LET"};
  if (const auto close = closestSpelling(name, keywords)) return "did you mean " + *close + "?";
  return std::nullopt;
}

class Parser {
 public:
  explicit Parser(const Source& source) : tokens_(source), scope_(source) {}

  // program ::= ( definition+ )
  Program program() {
    const Token opening = tokens_.expect(TokenKind::Open, "a program", programUsage);
    do {
      definition();
    } while (tokens_.at(TokenKind::Open));
    const Span whole = tokens_.close(opening, programUsage);
    if (tokens_.at(TokenKind::Close)) tokens_.fail(tokens_.peek().span, "this ')' closes nothing");
    if (!tokens_.at(TokenKind::End)) {
      tokens_.fail({whole.end - 1, whole.end}, "this ')' ends the program, but more text follows",
                   std::string(programUsage));
    }
    const std::vector<FunctionId> callees = resolveCalls();
    Program program = builder_.finish().program;
    for (Expression& call : program.expressions) {
      if (call.form == Form::Call) call.callee = callees[indexOf(call.callee)];
    }
    return program;
  }

 private:
  struct Declaration {
    FunctionId id;
    Span name;
  };

  std::string spell(const Token& token) const { return spelling(tokens_.source(), token.span); }

  // definition ::= ( DEFINE name ( name ) =? expression )
  void definition() {
    const Token opening = tokens_.expect(TokenKind::Open, "'(DEFINE'", programUsage);
    tokens_.expect("DEFINE", programUsage);
    const Token name = tokens_.expect(TokenKind::Word, "the function's name", programUsage);
    checkFunctionName(name);
    const Token list = tokens_.expect(TokenKind::Open, "'(' and a parameter", programUsage);
    const Token parameter = tokens_.expect(TokenKind::Word, "one parameter", programUsage);
    if (tokens_.at(TokenKind::Comma) ||
        (tokens_.at(TokenKind::Word) && tokens_.peek().word != "=")) {
      tokens_.fail(tokens_.peek().span, "a function has exactly one parameter", oneArgumentHint);
    }
    tokens_.close(list, programUsage);
    tokens_.accept("=");
    const FunctionId function = builder_.declare(name.word, parameter.word);
    functions_.emplace(name.word, Declaration{function, name.span});
    scope_.enter();
    scope_.bind(parameter, builder_.variable());
    const Node body = expression();
    builder_.define(function, body);
    definedSize_ += builder_.size(body);
    scope_.leave();
    tokens_.close(opening, "a function's body is one expression");
  }

  void checkFunctionName(const Token& name) const {
    if (isReserved(name.word)) {
      tokens_.fail(name.span,
                   fmt::format("{} is built in, so no function can have that name", name.word));
    }
    const auto first = functions_.find(name.word);
    if (first != functions_.end()) {
      tokens_.fail(name.span,
                   fmt::format("the function '{}' is already defined on line {}", spell(name),
                               tokens_.source().lineAt(first->second.name.begin)));
    }
  }

  // expression ::= name | ' datum | list | form
  Node expression() {
    const Span first = tokens_.peek().span;
    checkDepth(++nesting_, first);
    countPart(first);
    const Node node = deeper([&] {
      if (tokens_.at(TokenKind::Open)) return form();
      if (tokens_.at(TokenKind::OpenBracket)) return list();
      if (tokens_.accept(TokenKind::Quote))
        return builder_.at(first, builder_.quote(tokens_.takeDatum()));
      const Token name = tokens_.expect(TokenKind::Word, "an expression", {});
      return builder_.at(first, scope_.lookUp(name));
    });
    --nesting_;
    checkDepth(builder_.depth(node), first);
    if (definedSize_ + builder_.size(node) > maxProgramSize) failTooLarge(first);
    return node;
  }

  // list ::= [ ] | [ expression (, expression)* ]
  Node list() {
    const Token opening = tokens_.take();
    std::vector<Node> elements;
    if (!tokens_.at(TokenKind::CloseBracket)) {
      do {
        elements.push_back(expression());
      } while (tokens_.accept(TokenKind::Comma));
    }
    return builder_.at(tokens_.close(opening, listUsage), builder_.list(elements));
  }

  // form ::= ( LET ... ) | ( keyword operands ) | ( name expression )
  Node form() {
    const Token opening = tokens_.take();
    if (tokens_.at(TokenKind::Close)) {
      tokens_.fail(opening.span, "() is not an expression", "the empty list is 'NIL");
    }
    const Token name = tokens_.expect(TokenKind::Word, "a keyword or a function's name",
                                      "parentheses make a call; a constant list is '(A B)");
    if (name.word == "LET") return let(opening);
    const Form kind = formOf(name.word);
    const Node node = operands(kind, name);
    if (kind == Form::Call && !tokens_.at(TokenKind::Close) && !functions_.contains(name.word) &&
        keywordHint(name.word)) {
      failUnknownFunction(name);
    }
    return builder_.at(tokens_.close(opening, usageOf(kind)), node);
  }

  Node operands(Form kind, const Token& name) {
    const auto operand = [&] {
      if (tokens_.at(TokenKind::Close)) tokens_.failExpecting("an operand", usageOf(kind));
      return expression();
    };
    const auto after = [&](std::string_view word) {
      tokens_.expect(word, usageOf(kind));
      return operand();
    };
    if (kind == Form::Quote) {
      if (tokens_.at(TokenKind::Close)) tokens_.failExpecting("a datum", usageOf(kind));
      return builder_.quote(tokens_.takeDatum());
    }
    const Node first = operand();
    switch (kind) {
      case Form::Head: return builder_.head(first);
      case Form::Tail: return builder_.tail(first);
      case Form::Atom: return builder_.atom(first);
      case Form::Cons: return builder_.cons(first, operand());
      case Form::If: {
        const Node second = after("=");
        const Node then = after("THEN");
        return builder_.ifEqual(first, second, then, after("ELSE"));
      }
      default:
        calls_.push_back(name);
        return builder_.call(idAt<FunctionId>(calls_.size() - 1), first);
    }
  }

  // let ::= ( LET pattern = expression IN expression )
  Node let(const Token& opening) {
    // The pattern comes before the value whose parts it names, so it is read twice.
    TokenStream atPattern = tokens_;
    pattern(tokens_, std::nullopt);
    tokens_.expect("=", letUsage);
    const Node whole = expression();
    tokens_.expect("IN", letUsage);
    scope_.enter();
    pattern(atPattern, whole);
    const Node body = expression();
    scope_.leave();
    tokens_.close(opening, letUsage);
    return body;
  }

  // pattern ::= name | = | ( pattern* ) | ( pattern+ . pattern )
  void pattern(TokenStream& tokens, std::optional<Node> path) {
    if (tokens.accept("=") || tokens.accept("NIL")) return;
    if (!tokens.at(TokenKind::Open)) {
      const Token name = tokens.expect(TokenKind::Word, "a pattern", letUsage);
      if (path) scope_.bind(name, *path);
      return;
    }
    const Token opening = tokens.take();
    checkDepth(++nesting_, opening.span);
    while (tokens.at(TokenKind::Word) || tokens.at(TokenKind::Open)) {
      if (!path) countPart(opening.span);
      deeper([&] { pattern(tokens, path ? builder_.head(*path) : path); });
      if (path) path = builder_.tail(*path);
      if (!tokens.accept(TokenKind::Dot)) continue;
      deeper([&] { pattern(tokens, path); });
      break;
    }
    --nesting_;
    tokens.close(opening, "a pattern is a name, (a b c) or (a . b)");
  }

  std::vector<FunctionId> resolveCalls() const {
    std::vector<FunctionId> callees;
    for (const Token& name : calls_) {
      const auto found = functions_.find(name.word);
      if (found == functions_.end()) failUnknownFunction(name);
      callees.push_back(found->second.id);
    }
    return callees;
  }

  [[noreturn]] void failUnknownFunction(const Token& name) const {
    std::vector<std::string> known;
    known.reserve(functions_.size());
    for (const auto& [_, function] : functions_) {
      known.push_back(spelling(tokens_.source(), function.name));
    }
    const auto close = closestSpelling(name.word, known);
    tokens_.fail(name.span, fmt::format("no function is named '{}'", spell(name)),
                 close ? fmt::format("did you mean '{}'?", *close)
                       : keywordHint(name.word).value_or("a constant list is quoted: '(A B)"));
  }

  void checkDepth(std::size_t depth, Span span) const {
    if (depth <= maxExpressionDepth) return;
    tokens_.fail(span,
                 fmt::format("this is nested deeper than the limit of {}", maxExpressionDepth));
  }

  // What LET names but never uses takes memory too.
  void countPart(Span span) {
    if (++partsRead_ > 2 * maxProgramSize) failTooLarge(span);
  }

  [[noreturn]] void failTooLarge(Span span) const {
    tokens_.fail(span, fmt::format("the expanded program passes the limit of {} expressions here",
                                   maxProgramSize));
  }

  TokenStream tokens_;
  Scope scope_;
  Builder builder_;
  std::map<std::string, Declaration> functions_;
  // A call may come before its function's definition, so until the end it holds an index into this.
  std::vector<Token> calls_;
  std::size_t nesting_ = 0;
  std::size_t definedSize_ = 0;
  std::size_t partsRead_ = 0;
};

}  // namespace

Program parse(const Source& source) { return Parser(source).program(); }

}  // namespace ctchain::lisp0
