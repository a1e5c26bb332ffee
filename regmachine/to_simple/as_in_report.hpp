// The register machine to the simple register machine, by the schemes of report 10.1 and 10.4.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

/// A constant is counted out, so a large one makes this throw Exhausted. It gives no hints.
Compiled<Program> asInReport(const regmachine::Program& source);

}  // namespace ctchain::simple
