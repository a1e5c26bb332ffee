#include "theory/stack/tail_calls.hpp"

namespace ctchain::stack {
namespace {

bool endsPair(Action action) {
  return action == Action::PushReturn || action == Action::ReturnJump;
}

bool movesStacksTogether(const Program& program) {
  Action last = Action::Goto;
  for (const Command& command : program.commands) {
    const bool framePushed = last == Action::FirstFrame || last == Action::MakeFrame;
    if (framePushed != (command.action == Action::PushReturn) ||
        (last == Action::PopBindings) != (command.action == Action::ReturnJump) ||
        (hasLabel(command.action) && endsPair(program[command.to].action))) {
      return false;
    }
    last = command.action;
  }
  return last != Action::PopBindings;
}

}  // namespace

std::vector<bool> findTailCalls(const Program& program) {
  const std::vector<Command>& commands = program.commands;
  std::vector<bool> tailCalls(commands.size());
  if (!movesStacksTogether(program)) return tailCalls;
  // The jumps out of conditionals go forwards, so one pass from the end follows them.
  std::vector<bool> returns(commands.size());
  for (std::size_t i = commands.size(); i-- > 0;) {
    returns[i] = commands[i].action == Action::PopBindings ||
                 (commands[i].action == Action::Goto && returns[indexOf(commands[i].to)]);
  }
  for (std::size_t i = 0; i + 1 < commands.size(); ++i) {
    tailCalls[i] = commands[i].action == Action::MakeFrame && returns[indexOf(commands[i + 1].to)];
  }
  return tailCalls;
}

}  // namespace ctchain::stack
