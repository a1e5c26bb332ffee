// Finds the source instruction at which a program and its translation stop being in the same state.
#pragma once

#include "chain/check/check.hpp"

namespace ctchain::chain {

/// For `target` and its parent, on inputs for which they differ.
Parting findParting(const Program& target, const Inputs& inputs, const Settings& settings);

}  // namespace ctchain::chain
