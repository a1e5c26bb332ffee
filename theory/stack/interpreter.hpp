// What the machine with three stacks and the machine with one have in common.
#pragma once

#include <algorithm>
#include <utility>

#include "theory/stack/run.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::stack {

/// `machine` has `execute`, which gives the next label, `watchForRepeat` and `popValue`. `now` is
/// its state.
template <class Machine, class State>
Result<Value> interpret(const Program& program, Machine& machine, State& now,
                        const RunOptions<State>& options) {
  Result<Value> result;
  theory::StepCounter steps(options.maxSteps);
  recordEnding(result, [&] {
    while (true) {
      if (indexOf(now.label) == program.commands.size()) throw Undefined("ran off the end");
      result.place = indexOf(now.label);
      now.steps = steps.count();
      if (options.observer) options.observer(now);
      steps.step();
      const Command& command = program[now.label];
      if (command.action == Action::ReturnTop) break;
      const flow::Label next = machine.execute(command);
      if (next <= std::exchange(now.label, next)) machine.watchForRepeat();
    }
    result.value = machine.popValue();
    result.place.reset();
  });
  result.steps.count = steps.count();
  return result;
}

/// The value of `do`.
template <class Machine>
Value applyToTop(Machine& machine, const Command& command) {
  const Value right = machine.popValue();
  const Value left = theory::operandCount(command.op) == 2 ? machine.popValue() : right;
  return theory::apply(command.op, left, right);
}

/// The frame of `makeframe`.
template <class Machine>
Frame popArguments(Machine& machine, const Command& command) {
  Frame frame;
  while (frame.size() < command.number) frame.push_back(machine.popValue());
  std::ranges::reverse(frame);
  return frame;
}

/// `[a,b,c]`, cut after about `width` characters.
template <class Entries, class ToText>
std::string listText(const Entries& entries, std::size_t width, const ToText& toText) {
  std::string text;
  for (const auto& entry : entries) {
    if (text.size() >= width) return "[" + text + ",…]";
    text += (text.empty() ? "" : ",") + toText(entry);
  }
  return "[" + text + "]";
}

}  // namespace ctchain::stack
