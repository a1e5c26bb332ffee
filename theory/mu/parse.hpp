// Reads μ-recursive functions, in the notations of both families.
#pragma once

#include "core/text/diagnostic.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings);

}  // namespace ctchain::mu
