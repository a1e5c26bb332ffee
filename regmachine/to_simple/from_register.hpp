// The register machine to the simple register machine (report 10.4).
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

/// Hints: "flat", the source with one operator to a command, and "entries", the number of the label
/// at which each of those commands begins.
Compiled<Program> fromRegister(const regmachine::Program& source);

}  // namespace ctchain::simple
