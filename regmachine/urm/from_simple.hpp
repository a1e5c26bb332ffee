// The simple register machine to the URM. The variables are R1, R2, ... in their order, and the
// next two registers, a and b, are 0 between commands.
//
//   X := X + 1                S(x)
//   X := X - 1                J(x, a, E);  S(b);  L: J(x, b, M);  S(a);  S(b);  J(1, 1, L);
//                             M: T(a, x);  Z(a);  Z(b);  E:
//   if X = 0 goto L else M    J(x, a, L);  J(1, 1, M), unless M is next
//   goto L                    J(1, 1, L)
//   return X                  T(x, 1);  J(1, 1, the end)
//
// Running off the end halts a URM, so it becomes a jump to itself.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/simple/syntax.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

/// Hint: "variables", pairs `SOURCE=TARGET` separated by spaces.
Compiled<Program> fromSimple(const simple::Program& source);

}  // namespace ctchain::urm
