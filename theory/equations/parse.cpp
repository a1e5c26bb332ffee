#include "theory/equations/parse.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "core/text/utf8.hpp"
#include "theory/expression/parse.hpp"

namespace ctchain::equations {
namespace {

using theory::isName;

// Whether `(a, b) =` comes next.
bool continuesAsLeftSide(flow::Lexer lexer) {
  if (!lexer.accept("(")) return false;
  while (lexer.peek().isWord() || lexer.peek().is(",")) lexer.take();
  return lexer.accept(")") && lexer.accept("=");
}

class Parser : theory::ExpressionParser {
 public:
  using ExpressionParser::ExpressionParser;

  // program ::= { equation [ ";" ] }
  Program program() {
    findRedefinitions();
    std::vector<Equation> equations;
    do {
      equations.push_back(equation());
      lexer_.accept(";");
    } while (!lexer_.peek().isEnd());
    Program program{std::move(equations), std::move(expressions_)};
    if (const auto fault = resolveNames(program)) {
      lexer_.fail(program.expressions[fault->place].span, fault->message, fault->hint);
    }
    return program;
  }

 private:
  // A program may define its own `even` or `mod`, and use it before the definition. Such an
  // equation starts a line or follows a `;`, and no operator or keyword comes just before it.
  void findRedefinitions() {
    const std::string_view text = lexer_.source().text();
    flow::Token last{.text = ";"};
    for (flow::Lexer ahead = lexer_; !ahead.peek().isEnd();) {
      flow::Token token = ahead.take();
      const std::string_view gap = text.substr(last.span.end, token.span.begin - last.span.end);
      const bool afterOperand =
          last.isNumber() || last.is(")") || (isName(last) && !theory::notationOf(last));
      const bool mayStart = last.is(";") || (afterOperand && gap.find('\n') != std::string::npos);
      if (mayStart && theory::isPredefined(token) && continuesAsLeftSide(ahead)) {
        redefined_.insert(token.text);
        redefinitions_.insert(token.span.begin);
      }
      last = std::move(token);
    }
  }

  bool isRedefined(const flow::Token& word) const override {
    return redefined_.contains(word.text) || parameters_.contains(word.text);
  }
  bool endsExpression(const flow::Token& word) const override {
    return redefinitions_.contains(word.span.begin);
  }

  // equation ::= name "(" [ name { "," name } ] ")" "=" expression
  Equation equation() {
    const std::string usage = "an equation is written f(x, y) = expression";
    if (!isName(lexer_.peek()) || !lexer_.peekSecond().is("(")) {
      lexer_.failExpecting(defined_.empty() ? "an equation" : "an operator or another equation",
                           usage);
    }
    const flow::Token name = lexer_.take();
    if (theory::isPredefined(name) && !endsExpression(name) && continuesAsLeftSide(lexer_)) {
      lexer_.fail(name.span, fmt::format("to redefine '{}', start a new line", name.text));
    }
    if (const auto [first, isNew] = defined_.emplace(name.text, name.span.begin); !isNew) {
      lexer_.fail(name.span,
                  fmt::format("'{}' is already defined on line {}", shorten(name.text),
                              lexer_.source().lineAt(first->second)),
                  "a function has one equation; tell cases apart with if");
    }
    Equation equation{name.text, parameters(), {}};
    if (!lexer_.accept("=")) lexer_.failExpecting("'='", usage);
    equation.body = expression();
    return equation;
  }

  std::vector<std::string> parameters() {
    parameters_.clear();
    std::vector<std::string> names;
    lexer_.expect("(");
    if (lexer_.accept(")")) return names;
    do {
      if (lexer_.peek().isNumber()) {
        lexer_.failExpecting("a parameter", "there are no patterns; tell cases apart with if");
      }
      const flow::Token name = expectName("a parameter");
      if (!parameters_.insert(name.text).second) {
        lexer_.fail(name.span, fmt::format("two parameters are named '{}'", shorten(name.text)));
      }
      names.push_back(name.text);
    } while (lexer_.accept(","));
    lexer_.expect(")");
    return names;
  }

  // operand ::= constant | name | ( name | operator ) "(" expressions ")" | "(" expression ")"
  ExpressionId operand() override {
    if (const auto constant = acceptConstant()) return *constant;
    const std::uint32_t begin = lexer_.peek().span.begin;
    if (lexer_.peek().is("(")) {
      const std::vector<ExpressionId> parts = parenthesised();
      if (parts.size() == 1) return parts.front();
      lexer_.fail({begin, lexer_.offset()}, "these parentheses must hold one expression");
    }
    if (const auto notation = peekOperator()) {
      const flow::Token op = lexer_.take();
      if (!lexer_.peek().is("(")) failOperandCount(op, *notation);
      std::vector<ExpressionId> operands = parenthesised();
      if (operands.size() != notation->operands) failOperandCount(op, *notation);
      return operation(begin, *notation, std::move(operands));
    }
    std::string name = expectName("an expression").text;
    if (!lexer_.peek().is("("))
      return add(begin, {.form = Form::Variable, .name = std::move(name)});
    return add(begin, {.form = Form::Call, .name = std::move(name), .operands = parenthesised()});
  }

  std::map<std::string, std::uint32_t> defined_;
  std::set<std::string> parameters_;
  std::set<std::string> redefined_;
  /// Where the equations that redefine a word begin.
  std::set<std::uint32_t> redefinitions_;
};

}  // namespace

Program parse(const Source& source) { return Parser(source).program(); }

}  // namespace ctchain::equations
