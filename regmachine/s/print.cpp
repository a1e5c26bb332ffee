#include "regmachine/s/print.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/run/budget.hpp"
#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

std::string labelOf(const Instruction& instruction) {
  return instruction.label == unlabelled ? "" : "[" + toString(instruction.label) + "] ";
}

std::string statementOf(const Program& program, const Instruction& instruction,
                        const std::vector<std::string>& variables) {
  const std::string& name = variables[indexOf(instruction.variable)];
  switch (instruction.op) {
    case Op::Increment: return fmt::format("{0} ← {0} + 1", name);
    case Op::Decrement: return fmt::format("{0} ← {0} - 1", name);
    case Op::Dummy: return fmt::format("{0} ← {0}", name);
    case Op::Branch: break;
  }
  const bool halts = instruction.to == program.end();
  return fmt::format(
      "IF {} ≠ 0 GOTO {}", name,
      toString(halts ? program.exit : program.instructions[indexOf(instruction.to)].label));
}

}  // namespace

std::string print(const Program& program) {
  const std::vector<std::string> variables = textbookVariables(program);
  std::size_t margin = 0;
  for (const Instruction& instruction : program.instructions) {
    margin = std::max(margin, labelOf(instruction).size());
  }
  std::string text;
  for (const Instruction& instruction : program.instructions) {
    poll();
    text += fmt::format("{:{}}{}\n", labelOf(instruction), margin,
                        statementOf(program, instruction, variables));
  }
  return text;
}

std::string print(const Program& program, flow::Label index) {
  const Instruction& instruction = program.instructions[indexOf(index)];
  return labelOf(instruction) + statementOf(program, instruction, program.variables);
}

}  // namespace ctchain::slang
