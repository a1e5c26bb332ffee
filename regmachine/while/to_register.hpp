// LOOP, WHILE and GOTO to the register machine, line for line. It reads X1 to the last X.
//
//   LOOP E DO P END      C := E;  goto M;  L: P;  M: if C = 0 goto N;  C := C - 1;  goto L;  N:
//   WHILE T DO P END     L: if T goto M else N;  M: P;  goto L;  N:
//   the end              return X0
#pragma once

#include "core/source_map.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

Compiled<regmachine::Program> toRegister(const Program& source);

}  // namespace ctchain::whilelang
