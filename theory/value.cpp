#include "theory/value.hpp"

#include <fmt/core.h>

#include "core/flow/lexer.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/full/operators.hpp"

namespace ctchain::theory {

std::size_t operandCount(Operator op) { return regmachine::operatorNames[indexOf(op)].operands; }

std::string_view symbolOf(Operator op) {
  if (op == Operator::Divide) return "/";
  if (op == Operator::Power) return "^";
  for (const regmachine::Infix& infix : regmachine::infixes) {
    if (infix.op == op) return infix.symbol;
  }
  return regmachine::operatorNames[indexOf(op)].name;
}

Value apply(Operator op, const Value& left, const Value& right) {
  if (op == Operator::Equal) return Truth{left == right};
  if (op == Operator::NotEqual) return Truth{left != right};
  const auto number = [&](const Value& operand) -> const Natural& {
    if (const auto* natural = std::get_if<Natural>(&operand)) return *natural;
    throw Undefined(
        fmt::format("'{}' needs a number, but got {}", symbolOf(op), toString(operand)));
  };
  const Natural& first = number(left);
  Natural result =
      regmachine::Language::apply(op, first, operandCount(op) == 1 ? first : number(right));
  if (regmachine::isRelation(op)) return Truth{!result.isZero()};
  return result;
}

bool isTrue(const Value& test) {
  if (const auto* truth = std::get_if<Truth>(&test)) return *truth == Truth::True;
  throw Undefined("a test must be true or false, but is " + abbreviate(test));
}

std::string toString(const Value& value) {
  if (const auto* number = std::get_if<Natural>(&value)) return ctchain::toString(*number);
  return isTrue(value) ? "true" : "false";
}

std::string abbreviate(const Value& value, std::size_t width) {
  const auto* number = std::get_if<Natural>(&value);
  return number != nullptr ? ctchain::abbreviate(*number, width) : toString(value);
}

Value parseValue(const Source& source) {
  flow::Lexer lexer(source);
  if (!lexer.peek().isWord()) return parseNatural(source);
  const bool truth = lexer.accept("true");
  if (!truth && !lexer.accept("false")) lexer.failExpecting("a number, true or false");
  if (!lexer.peek().isEnd()) lexer.failExpecting("nothing more");
  return Truth{truth};
}

}  // namespace ctchain::theory
