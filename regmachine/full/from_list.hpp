// The list machine to the register machine (report 10.3).
#pragma once

#include "core/source_map.hpp"
#include "listmachine/syntax.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// Hints: "flat", the source with one operator to a command, and "entries", the number of the label
/// at which each of those commands begins.
Compiled<Program> fromList(const listmachine::Program& source);

}  // namespace ctchain::regmachine
