// The simple register machine to the register machine, of which it is a part (report 10.4).
//
// Each command stays as it is and keeps its label.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::regmachine {

Compiled<Program> fromSimple(const simple::Program& source);

}  // namespace ctchain::regmachine
