// Numeric flow charts to equations (report 4.2): one function for each label, over all variables.
//
//   read X;                       Execute(X) = Run1(X, 0)
//   1: if X = 0 goto 5 else 2     Run1(X, Y) = if X = 0 then Run5(X, Y) else Run2(X, Y)
//   2: Y := Y + X                 Run2(X, Y) = Run3(X, Y + X)
//   3: X := X - 1                 Run3(X, Y) = Run4(X - 1, Y)
//   4: goto 1                     Run4(X, Y) = Run1(X, Y)
//   5: return Y                   Run5(X, Y) = Y
//
// To run off the end is undefined, so the function after the last one only calls itself.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "theory/equations/syntax.hpp"

namespace ctchain::equations {

Compiled<Program> fromRegister(const regmachine::Program& source);

}  // namespace ctchain::equations
