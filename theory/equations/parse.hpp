// Reads recursion equations.
#pragma once

#include "core/text/source.hpp"
#include "theory/equations/syntax.hpp"

namespace ctchain::equations {

/// Throws InputError.
Program parse(const Source& source);

}  // namespace ctchain::equations
