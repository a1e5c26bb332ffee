#include "regmachine/full/print.hpp"

#include <algorithm>

#include "core/flow/print_program.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/full/operators.hpp"

namespace ctchain::regmachine {
namespace {

Precedence tighter(Precedence precedence) { return idAt<Precedence>(indexOf(precedence) + 1); }

// In parentheses, if it binds less tightly than `least`.
void append(std::string& text, std::span<const std::string> names, const Expression& expression,
            Precedence least) {
  poll();
  if (expression.isVariable()) {
    text += names[indexOf(expression.variable)];
    return;
  }
  if (expression.isConstant()) {
    const std::string number = toString(expression.constant);
    const bool isDecimal = number.find_first_not_of("0123456789") == std::string::npos;
    text += isDecimal ? number : "(" + number + ")";
    return;
  }
  const auto operand = [&](std::size_t index, Precedence bound) {
    deeper([&] { append(text, names, expression.operands[index], bound); });
  };
  const Infix* infix = std::ranges::find(infixes, expression.op, &Infix::op);
  if (infix == std::end(infixes)) {
    text += operatorNames[indexOf(expression.op)].name;
    for (std::size_t index = 0; index < expression.operands.size(); ++index) {
      text += index == 0 ? "(" : ", ";
      operand(index, Precedence::Sum);
    }
    text += ')';
    return;
  }
  const Precedence own = infix->precedence;
  const bool groupsRightwards = own == Precedence::Power;
  if (own < least) text += '(';
  operand(0, groupsRightwards ? tighter(own) : own);
  text.append(" ").append(toUpper(infix->symbol)).append(" ");
  operand(1, groupsRightwards ? own : tighter(own));
  if (own < least) text += ')';
}

}  // namespace

std::string print(const Program& program, flow::Label label) {
  return flow::printCommand(
      program, label, [](std::string& text, const Program& whole, const Expression& expression) {
        append(text, whole.variables, expression, Precedence::Relation);
      });
}

std::string print(std::span<const std::string> variables, const Expression& expression) {
  std::string text;
  append(text, variables, expression, Precedence::Relation);
  return text;
}

std::string print(const Program& program) {
  return flow::printChart(inputsOf(program), program.commands.size(),
                          [&](flow::Label label) { return print(program, label); });
}

}  // namespace ctchain::regmachine
