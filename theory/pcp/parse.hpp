// Reads a correspondence problem: one pair of words a line.
#pragma once

#include "core/text/diagnostic.hpp"
#include "theory/pcp/syntax.hpp"

namespace ctchain::pcp {

/// Throws InputError.
Problem parse(const Source& source, Warnings& warnings);

}  // namespace ctchain::pcp
