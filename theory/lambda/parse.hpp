// Reads lambda terms.
#pragma once

#include "core/diagnostic.hpp"
#include "core/source.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// Warns of free variables. Throws InputError.
Program parse(const Source& source, Warnings& warnings);
Program parse(const Source& source);

}  // namespace ctchain::lambda
