#include "regmachine/urm/syntax.hpp"

#include <algorithm>
#include <optional>

namespace ctchain::urm {
namespace {

template <class Visit>
void forEachRegister(std::vector<Instruction>& instructions, Visit visit) {
  for (Instruction& instruction : instructions) {
    if (registersIn(instruction.op) > 0) visit(instruction.first);
    if (registersIn(instruction.op) > 1) visit(instruction.second);
  }
}

}  // namespace

Program withRegisters(std::vector<Instruction> instructions) {
  Program program{.instructions = std::move(instructions)};
  bool hasZero = false;
  forEachRegister(program.instructions, [&](flow::Variable number) {
    program.inputCount = std::max<std::size_t>(program.inputCount, indexOf(number));
    hasZero |= indexOf(number) == 0;
  });
  forEachRegister(program.instructions, [&](flow::Variable& number) {
    number = idAt<flow::Variable>(indexOf(number) == 0 ? program.inputCount : indexOf(number) - 1);
  });
  for (Instruction& instruction : program.instructions)
    instruction.to = std::min(instruction.to, program.end());
  while (program.variables.size() < program.inputCount)
    program.variables.push_back("R" + std::to_string(program.variables.size() + 1));
  if (hasZero) program.variables.emplace_back("R0");
  return program;
}

std::size_t likelyInputs(const Program& program) {
  std::vector<std::optional<bool>> isInput(program.variables.size());
  const auto meet = [&](flow::Variable variable, bool isRead) {
    isInput[indexOf(variable)] = isInput[indexOf(variable)].value_or(isRead);
  };
  for (const auto& [op, first, second, to] : program.instructions) {
    if (op == Op::Successor) isInput[indexOf(first)] = false;
    if (registersIn(op) > 0) meet(first, op != Op::Zero);
    if (registersIn(op) > 1) meet(second, op == Op::Jump);
  }
  std::size_t count = 1;
  while (count < program.inputCount && isInput[count].value_or(false)) ++count;
  return count;
}

}  // namespace ctchain::urm
