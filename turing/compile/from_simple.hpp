// The simple register machine to the Turing machine (report 11).
#pragma once

#include "core/source_map.hpp"
#include "regmachine/simple/syntax.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

/// Hints: the text "layout", the variables' names in the order of their blocks on the tape, with
/// spaces between; and "heads", for each source command the index of the block before which the
/// head rests when the command begins.
Compiled<Program> fromSimple(const simple::Program& source);

}  // namespace ctchain::turing
