// Finds the source instruction at which a program and its translation stop being in the same state.
#pragma once

#include <vector>

#include "chain/languages/run.hpp"

namespace ctchain::chain {

struct Parting {
  /// The instruction and those that it came from. Empty if none was found.
  std::vector<Location> places;
  /// If false, it is only the first at which they may part.
  bool isExact = false;
};

/// For `target` and its parent, on inputs for which they differ.
Parting findParting(const Program& target, const Inputs& inputs, const Settings& settings);

}  // namespace ctchain::chain
