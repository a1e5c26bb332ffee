// Equations with call by name (report 3.3.2, remark 4). A parameter is bound to a closure: its
// argument's expression, and the caller's environment. A step is one expression evaluated.
#pragma once

#include "theory/equations/run.hpp"

namespace ctchain::equations {

/// Evaluates an argument each time that its value is needed.
Result<Value> runByName(const Program& program, std::span<const Value> inputs,
                        const RunOptions<Snapshot>& options = {});
/// Evaluates it the first time only.
Result<Value> runByNeed(const Program& program, std::span<const Value> inputs,
                        const RunOptions<Snapshot>& options = {});

}  // namespace ctchain::equations
