// μ-recursive functions to the register machine. Every definition is written out where it is used.
//
//   Pr[f, g] on xs and n    V := f(xs);  Y := 0;  N := n;
//                           while N ≠ 0 do [V := g(xs, Y, V);  Y := Y + 1;  N := N - 1]
//   Mn[f] on xs             Y := 0;  while f(xs, Y) ≠ 0 do Y := Y + 1
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// It reads the fewest inputs that the function takes.
Compiled<regmachine::Program> toRegister(const Program& source);

}  // namespace ctchain::mu
