// S to the simple register machine, instruction for instruction.
//
//   V ← V ± 1            V := V ± 1
//   V ← V                goto the next command
//   IF V ≠ 0 GOTO L      if V = 0 goto the next command else L
//   the end              return Y
#pragma once

#include "core/source_map.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

/// Hint: "variables", pairs `SOURCE=TARGET` separated by spaces.
Compiled<Program> fromS(const slang::Program& source);

}  // namespace ctchain::simple
