// Why a tail call may replace its caller's frame.
//
// Suppose that frames and returns go on and off their stacks only together, so that the two are one
// stack of pairs (frame, label). Let label l lead straight to `popbindings; returnjump`. Then the
// two pairs (f, l), (g, m) act like the one pair (f, m): nothing can read g, and a return takes
// both away and comes to m. With no pair under it, (f, l) acts like a frame without a label, since
// to return from either is undefined.
#include "chain/prove/stack/control.hpp"

#include <algorithm>

namespace ctchain::chain {
namespace {

using flow::Label;
using stack::Action;

bool isAt(const stack::Program& program, std::size_t index, Action action) {
  return index < program.commands.size() && program.commands[index].action == action;
}

bool movesReturn(const stack::Program& program, std::size_t index) {
  return isAt(program, index, Action::PushReturn) || isAt(program, index, Action::ReturnJump);
}

/// A command that moves a frame is followed by its like for returns, which is reached no other way.
bool keepsStacksTogether(const stack::Program& program, std::size_t index) {
  const stack::Command& command = program.commands[index];
  if (index == 0 && movesReturn(program, 0)) return false;
  if (hasLabel(command.action) && movesReturn(program, indexOf(command.to))) return false;
  if (index + 1 == program.commands.size()) return true;
  switch (command.action) {
    case Action::FirstFrame:
    case Action::MakeFrame: return isAt(program, index + 1, Action::PushReturn);
    case Action::PopBindings: return isAt(program, index + 1, Action::ReturnJump);
    default: return !movesReturn(program, index + 1);
  }
}

}  // namespace

flow::Landings landingsOf(const stack::Program& program) {
  std::vector<std::variant<std::monostate, flow::Goto>> jumps(program.commands.size());
  for (std::size_t index = 0; index < jumps.size(); ++index) {
    if (isAt(program, index, Action::Goto)) jumps[index] = flow::Goto{program.commands[index].to};
  }
  return flow::Landings(jumps);
}

void proveTailCalls(const stack::Program& program, const std::vector<bool>& isOmitted,
                    Focus& focus) {
  if (std::ranges::count(isOmitted, true) == 0) return;
  const flow::Landings landings = landingsOf(program);
  for (std::uint32_t index = 0; index < program.commands.size(); ++index) {
    focus.moveTo(index);
    if (!isOmitted[index]) continue;
    require(index > 0 && isAt(program, index - 1, Action::MakeFrame) &&
                isAt(program, index, Action::PushReturn),
            "the source map gives no place for this command");
    const std::optional<Label> resumed = landings[program.commands[index].to];
    require(resumed && isAt(program, indexOf(*resumed), Action::PopBindings) &&
                isAt(program, indexOf(*resumed) + 1, Action::ReturnJump),
            "this return is not pushed, but the caller does not just return after the call");
  }
  for (std::uint32_t index = 0; index < program.commands.size(); ++index) {
    focus.moveTo(index);
    require(keepsStacksTogether(program, index),
            "the target makes tail calls, but here frames and returns may get out of step");
  }
  focus.moveTo(std::nullopt);
}

}  // namespace ctchain::chain
