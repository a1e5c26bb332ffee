// Stack commands on one stack of values and frames (report 4.3.6). A step is one command.
//
// A call's frame holds its return label and its bindings, and the values of its body lie above it.
// Compiled equations keep to that order. A command that does not, such as one that wants a value
// from below a frame, ends the run as unknown, since three stacks might give an answer.
#pragma once

#include <optional>
#include <variant>

#include "theory/stack/run.hpp"

namespace ctchain::stack {

/// `makeframe` and `pushreturn` each fill a part, and `popbindings` and `returnjump` take it.
struct Activation {
  std::optional<flow::Label> returnTo;
  std::optional<Frame> bindings;
  friend bool operator==(const Activation&, const Activation&) = default;
};

using Entry = std::variant<Value, Activation>;

struct SingleSnapshot {
  flow::Label label{};
  /// The top is the last.
  std::vector<Entry> entries;
  Count steps = 0;
};

/// `[2,(18:[2]),3,(4:[3])]`, from the top, cut after about `width` characters.
std::string describeStack(const SingleSnapshot& snapshot, std::size_t width);

/// There is one input for each name in the `read` line.
Result<Value> runOnOneStack(const Program& program, std::span<const Value> inputs,
                            const RunOptions<SingleSnapshot>& options = {});

}  // namespace ctchain::stack
