// Finds the calls whose caller has nothing left to do but return.
#pragma once

#include <vector>

#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

/// For each command, whether it is a `makeframe` that a `pushreturn` follows, whose label leads
/// straight to `popbindings; returnjump`. The new frame can then replace the top one, with no
/// return pushed. That is so only if frames and returns go on and off their stacks together
/// (report 4.3.6), so in any other program there are none.
std::vector<bool> findTailCalls(const Program& program);

}  // namespace ctchain::stack
