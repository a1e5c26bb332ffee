// The simple register machine to the Turing machine, by the table of report 11 as it stands.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/simple/syntax.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

/// Gives the same hints as fromSimple.
Compiled<Program> asInReport(const simple::Program& source);

}  // namespace ctchain::turing
