// Reads lambda terms.
#pragma once

#include "core/text/diagnostic.hpp"
#include "core/text/source.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// Warns of free variables. Throws InputError.
Program parse(const Source& source, Warnings& warnings);
Program parse(const Source& source);

}  // namespace ctchain::lambda
