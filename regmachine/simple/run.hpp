// Running the simple register machine.
#pragma once

#include <span>
#include <vector>

#include "core/flow/snapshot.hpp"
#include "core/natural/natural.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

using Snapshot = flow::Snapshot<Natural>;
using Options = RunOptions<Snapshot>;

struct Run : Result<Natural> {
  /// Every variable, as it was when the program returned.
  std::vector<Natural> variables;
};

/// Solves loops, unless the options say `literal`. There is one input for each input variable.
Run run(const Program& program, std::span<const Natural> inputs, const Options& options = {});

/// Takes every step.
Run runLiterally(const Program& program, std::span<const Natural> inputs,
                 const Options& options = {});

}  // namespace ctchain::simple
