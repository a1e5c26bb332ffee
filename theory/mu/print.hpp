// Prints μ-recursive functions, with Cn, Pr and Mn, or with chi, rho and mu.
#pragma once

#include <string>

#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

std::string print(const Program& program);
/// At most about 60 characters.
std::string abbreviate(const Program& program, ExpressionId id);

}  // namespace ctchain::mu
