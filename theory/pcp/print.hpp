// Correspondence problems and their solutions as text.
#pragma once

#include <string>

#include "theory/pcp/syntax.hpp"

namespace ctchain::pcp {

std::string print(const Problem& problem);
/// `1 2 1`, with no line end.
std::string print(const Solution& solution);

/// What the solution's x words spell.
std::string wordOf(const Problem& problem, const Solution& solution);

}  // namespace ctchain::pcp
