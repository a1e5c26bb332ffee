// Running S. A step is one move to the next snapshot.
#pragma once

#include <span>
#include <vector>

#include "core/flow/snapshot.hpp"
#include "core/natural/natural.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// The observer also sees the terminal snapshot, whose label is the program's end.
using Snapshot = flow::Snapshot<Natural>;
using Options = RunOptions<Snapshot>;

struct Run : Result<Natural> {
  /// Every variable, as it was when the program halted.
  std::vector<Natural> variables;
};

/// Solves loops, unless the options say `literal`. Missing inputs are 0, and extra ones are
/// ignored.
Run run(const Program& program, std::span<const Natural> inputs, const Options& options = {});

}  // namespace ctchain::slang
