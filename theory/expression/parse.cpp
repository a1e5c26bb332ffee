#include "theory/expression/parse.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::theory {

// expression ::= prefixed { operator expression }
ExpressionId ExpressionParser::expression(Precedence loosest) {
  const Span first = lexer_.peek().span;
  if (++nesting_ > maxProgramSize) failNesting(first);
  ExpressionId left = deeper([&] { return prefixed(); });
  for (bool compared = false;;) {
    const std::optional<Notation> infix = notationOf(lexer_.peek());
    if (!infix || infix->precedence < loosest || infix->precedence == Precedence::Application ||
        endsExpression(lexer_.peek())) {
      break;
    }
    const Span sign = lexer_.take().span;
    const bool compares = infix->precedence == Precedence::Relation;
    if (std::exchange(compared, compares) && compares) {
      lexer_.fail(sign, "relations cannot be chained", "write: a < b and b < c");
    }
    const Precedence right =
        infix->precedence == Precedence::Power ? Precedence::Power : tighterThan(infix->precedence);
    left = operation(first.begin, *infix, {left, deeper([&] { return expression(right); })});
  }
  --nesting_;
  return left;
}

// prefixed ::= if expression then expression else expression | not expression | operand [ ² | ³ ]
ExpressionId ExpressionParser::prefixed() {
  const std::uint32_t begin = lexer_.peek().span.begin;
  if (lexer_.peek().is("if") && !isRedefined(lexer_.peek())) {
    lexer_.take();
    const ExpressionId test = enclosed();
    lexer_.expect("then");
    const ExpressionId then = enclosed();
    lexer_.expect("else");
    return add(begin, {.form = Form::Conditional, .operands = {test, then, expression()}});
  }
  if (lexer_.peek().is("not") && !isRedefined(lexer_.peek()) && !lexer_.peekSecond().is(")")) {
    const Notation negation = *notationOf(lexer_.take());
    return operation(begin, negation, {expression(Precedence::Relation)});
  }
  const ExpressionId base = operand();
  if (!lexer_.peek().is("²") && !lexer_.peek().is("³")) return base;
  const ExpressionId exponent = add(begin, {.constant = Natural(lexer_.take().is("²") ? 2 : 3)});
  return operation(begin, notationOf(Operator::Power), {base, exponent});
}

std::vector<ExpressionId> ExpressionParser::parenthesised() {
  const Span opening = lexer_.peek().span;
  lexer_.expect("(");
  std::vector<ExpressionId> parts;
  if (!lexer_.peek().is(")")) {
    do {
      parts.push_back(enclosed());
    } while (lexer_.accept(","));
  }
  if (lexer_.peek().isEnd()) lexer_.fail(opening, "this '(' is never closed");
  if (!lexer_.accept(")")) {
    lexer_.failExpecting(
        fmt::format("')' for the '(' on line {}", lexer_.source().lineAt(opening.begin)));
  }
  return parts;
}

std::optional<ExpressionId> ExpressionParser::acceptConstant() {
  const flow::Token& next = lexer_.peek();
  if (!next.isNumber() && !((next.is("true") || next.is("false")) && !isRedefined(next))) {
    return std::nullopt;
  }
  const flow::Token token = lexer_.take();
  if (!token.isNumber()) return add(token.span.begin, {.constant = Truth{token.is("true")}});
  if (lexer_.peek().is(".")) lexer_.fail(lexer_.peek().span, "numbers are whole");
  return add(token.span.begin, {.constant = fromDecimal(token.text)});
}

std::optional<Notation> ExpressionParser::peekOperator() {
  return isRedefined(lexer_.peek()) ? std::nullopt : notationOf(lexer_.peek());
}

flow::Token ExpressionParser::expectName(std::string_view what) {
  if (!isName(lexer_.peek())) lexer_.failExpecting(what);
  return lexer_.take();
}

ExpressionId ExpressionParser::add(std::uint32_t begin, Expression expression) {
  expression.span = {begin, lexer_.offset()};
  if (expressions_.size() == maxProgramSize) {
    lexer_.fail(expression.span,
                fmt::format("the program passes the limit of {} expressions here", maxProgramSize));
  }
  return expressions_.add(std::move(expression));
}

ExpressionId ExpressionParser::operation(std::uint32_t begin, const Notation& notation,
                                         std::vector<ExpressionId> operands) {
  const auto constant = [&](Value value) { return add(begin, {.constant = std::move(value)}); };
  const auto choice = [&](ExpressionId then, ExpressionId otherwise) {
    return add(begin, {.form = Form::Conditional, .operands = {operands[0], then, otherwise}});
  };
  switch (notation.sugar) {
    case Sugar::None: break;
    case Sugar::And: return choice(operands[1], constant(Truth::False));
    case Sugar::Or: return choice(constant(Truth::True), operands[1]);
    case Sugar::Not: {
      const ExpressionId then = constant(Truth::False);
      return choice(then, constant(Truth::True));
    }
    case Sugar::Even:
    case Sugar::Odd: {
      const ExpressionId parity =
          operation(begin, notationOf(Operator::Modulo), {operands[0], constant(Natural(2))});
      return operation(begin, notationOf(Operator::Equal),
                       {parity, constant(Natural(notation.sugar == Sugar::Odd ? 1 : 0))});
    }
  }
  return add(begin, {.form = Form::Operation, .op = notation.op, .operands = std::move(operands)});
}

void ExpressionParser::failNesting(Span place) const {
  lexer_.fail(place, fmt::format("this is nested deeper than the limit of {}", maxProgramSize));
}

void ExpressionParser::failOperandCount(const flow::Token& op, const Notation& notation) const {
  lexer_.fail(op.span,
              fmt::format("'{}' takes {}", op.text,
                          notation.operands == 1 ? "one operand" : "two operands"),
              op.is("-") ? "there are no negative numbers" : "");
}

}  // namespace ctchain::theory
