#include "regmachine/while/syntax.hpp"

#include <optional>

namespace ctchain::whilelang {

std::size_t likelyInputs(const Program& program) {
  std::vector<std::optional<bool>> isRead(program.variables.size());
  const auto meet = [&](flow::Variable variable, bool reads) {
    isRead[indexOf(variable)] = isRead[indexOf(variable)].value_or(reads);
  };
  for (const Command& command : program.commands) {
    const bool assigns = command.op == Op::Assign;
    const bool raises =
        assigns && command.value.op == regmachine::Operator::Add && command.value.isOperation();
    forEachVariable(command.value, [&](flow::Variable variable) {
      meet(variable, !raises || variable != command.variable || indexOf(variable) == 0);
    });
    if (assigns) meet(command.variable, false);
  }
  std::size_t count = 0;
  while (count < program.inputCount && isRead[count].value_or(false)) ++count;
  return count;
}

}  // namespace ctchain::whilelang
