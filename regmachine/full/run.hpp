// Running the register machine, step by step.
#pragma once

#include <span>

#include "core/flow/snapshot.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

using Snapshot = flow::Snapshot<Natural>;
using Options = RunOptions<Snapshot>;

/// There is one input for each input variable.
Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options = {});

}  // namespace ctchain::regmachine
