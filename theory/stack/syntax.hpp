// Flow charts over a value stack, a stack of frames and a return stack (report 4.3.3).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/flow/control.hpp"
#include "theory/value.hpp"

namespace ctchain::stack {

using theory::Value;

enum class Action {
  Push,
  Fetch,
  Do,
  FirstFrame,
  MakeFrame,
  PopBindings,
  PushReturn,
  ReturnJump,
  ReturnTop,
  FalseJump,
  Goto,
};

/// In the order of Action.
inline constexpr std::string_view actionNames[] = {
    "push",       "fetch",      "do",        "firstframe", "makeframe", "popbindings",
    "pushreturn", "returnjump", "returntop", "falsejump",  "goto"};

constexpr bool hasLabel(Action action) {
  return action == Action::PushReturn || action == Action::FalseJump || action == Action::Goto;
}

struct Command {
  Action action = Action::ReturnTop;
  /// The place that `fetch` reads, from 1, or the size of the frame that `makeframe` makes.
  std::uint32_t number = 0;
  flow::Label to{};
  theory::Operator op{};
  Value constant;
  friend bool operator==(const Command&, const Command&) = default;
};

/// A valid program has at least one command, and every label names one of them. It is undefined to
/// run off the end, or to take from a stack or frame what it does not hold.
struct Program {
  std::vector<std::string> inputs;
  std::vector<Command> commands;

  const Command& operator[](flow::Label label) const { return commands[indexOf(label)]; }
  friend bool operator==(const Program&, const Program&) = default;
};

}  // namespace ctchain::stack
