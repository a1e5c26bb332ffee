#include "theory/stack/print.hpp"

#include <fmt/format.h>

#include "core/flow/print_control.hpp"

namespace ctchain::stack {

std::string print(const Program& program) {
  return flow::printChart(program.inputs, program.commands.size(),
                          [&](flow::Label label) { return print(program, label); });
}

std::string print(const Program& program, flow::Label label) {
  const Command& command = program[label];
  const std::string_view name = actionNames[indexOf(command.action)];
  switch (command.action) {
    case Action::Push: return fmt::format("{}({})", name, theory::toString(command.constant));
    case Action::Do: return fmt::format("{}-{}", name, theory::symbolOf(command.op));
    case Action::FirstFrame: return fmt::format("{}({})", name, fmt::join(program.inputs, ", "));
    case Action::Fetch:
    case Action::MakeFrame: return fmt::format("{}({})", name, command.number);
    case Action::PushReturn:
    case Action::FalseJump: return fmt::format("{}({})", name, flow::numberOf(command.to));
    case Action::Goto: return flow::printGoto({command.to});
    default: return std::string(name);
  }
}

}  // namespace ctchain::stack
