// What the provers need to know of the jumps, calls and returns of stack commands.
#pragma once

#include <vector>

#include "chain/prove/attempt.hpp"
#include "core/flow/jumps.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::chain {

flow::Landings landingsOf(const stack::Program& program);

/// Requires that the program gives the same answers if each `pushreturn` that `isOmitted` marks is
/// left out, and the `makeframe` before it drops the top frame, if there is one, for its own.
void proveTailCalls(const stack::Program& program, const std::vector<bool>& isOmitted,
                    Focus& focus);

}  // namespace ctchain::chain
