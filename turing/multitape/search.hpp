// The breadth-first search of a nondeterministic machine's configurations.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/run/steps.hpp"
#include "turing/multitape/dispatch.hpp"
#include "turing/multitape/heads.hpp"

namespace ctchain::turing {

/// The search keeps this up to date, so that it is there when a budget ends it.
struct SearchProgress {
  std::uint64_t configurations = 0;
  /// The length of the branches that it has come to.
  Count depth = 0;
};

/// The steps of the branch that `run` describes, as indices into `dispatch`. Gives nothing if every
/// branch repeats. Throws Exhausted.
std::optional<std::vector<std::uint32_t>> search(const Multitape& machine, const Dispatch& dispatch,
                                                 std::span<const Head> heads, Count maxSteps,
                                                 SearchProgress& progress);

}  // namespace ctchain::turing
