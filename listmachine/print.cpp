#include "listmachine/print.hpp"

#include "core/flow/print_program.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/print.hpp"
#include "listmachine/operators.hpp"

namespace ctchain::listmachine {
namespace {

void append(std::string& text, const Program& program, const Expression& expression) {
  poll();
  if (expression.isConstant()) {
    text.append("'").append(toString(expression.constant));
  } else if (expression.isVariable()) {
    text += program.variables[indexOf(expression.variable)];
  } else {
    text.append("(").append(toUpper(operatorNames[indexOf(expression.op)].name));
    for (const Expression& operand : expression.operands) {
      text += ' ';
      deeper([&] { append(text, program, operand); });
    }
    text += ')';
  }
}

}  // namespace

std::string print(const Program& program, flow::Label label) {
  return flow::printCommand(program, label, append);
}

std::string print(const Program& program) {
  return flow::printChart(inputsOf(program), program.commands.size(),
                          [&](flow::Label label) { return print(program, label); });
}

}  // namespace ctchain::listmachine
