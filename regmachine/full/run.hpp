// Running the register machine.
#pragma once

#include <span>

#include "core/flow/snapshot.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

using Snapshot = flow::Snapshot<Natural>;
using Options = RunOptions<Snapshot>;

/// Solves the loops of a long run, unless the options say `literal` or have an observer. There is
/// one input for each input variable.
Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options = {});

}  // namespace ctchain::regmachine
