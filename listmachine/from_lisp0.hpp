// LISP0 to the list machine (report 4.3 and 9), with the single stack of 4.3.6.
#pragma once

#include "core/source_map.hpp"
#include "lisp0/syntax.hpp"
#include "listmachine/syntax.hpp"

namespace ctchain::listmachine {

/// Hints, as label numbers: "entries" and "exits" for each function, and "joins" for each
/// expression, where the branches of an IF meet again (0 if they do not).
Compiled<Program> fromLisp0(const lisp0::Program& source);

}  // namespace ctchain::listmachine
