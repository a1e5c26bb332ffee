// Arguments that rule out pairs, or any solution, without a search.
#pragma once

#include <cstdint>
#include <vector>

#include "theory/pcp/syntax.hpp"

namespace ctchain::pcp {

/// The indices of the pairs that a solution might use. Throws Undefined, with the reason, if no
/// pair can start a solution, none can end it, or lengths or counts of a symbol cannot come out
/// even.
std::vector<std::uint32_t> usablePairs(const Problem& problem);

}  // namespace ctchain::pcp
