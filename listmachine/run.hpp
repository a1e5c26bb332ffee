// Running the list machine, step by step: in a heap of its own, or with `literal` or an observer on
// the data themselves.
#pragma once

#include <span>

#include "core/flow/snapshot.hpp"
#include "core/run/outcome.hpp"
#include "listmachine/syntax.hpp"

namespace ctchain::listmachine {

using Snapshot = flow::Snapshot<lisp0::Datum>;
using Options = RunOptions<Snapshot>;

/// There is one input for each input variable.
Result<lisp0::Datum> run(const Program& program, std::span<const lisp0::Datum> inputs,
                         const Options& options = {});

}  // namespace ctchain::listmachine
