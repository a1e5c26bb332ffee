// The interpreter of stack commands (report 4.3.3). A step is one command.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "core/run/outcome.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

using Frame = std::vector<Value>;

/// A row of the table of 4.3.2. The top of each stack is its last element.
struct Snapshot {
  flow::Label label{};
  std::vector<Value> values;
  std::vector<Frame> bindings;
  std::vector<flow::Label> returns;
  Count steps = 0;
};

/// The values, bindings and returns, each as `[top,...]`, cut after about `width` characters.
std::array<std::string, 3> describeStacks(const Snapshot& snapshot, std::size_t width);

/// There is one input for each name in the `read` line.
Result<Value> run(const Program& program, std::span<const Value> inputs,
                  const RunOptions<Snapshot>& options = {});

}  // namespace ctchain::stack
