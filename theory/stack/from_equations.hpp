// Equations to stack commands, by the algorithm of report 4.3.5. The code for an expression pushes
// its value, and leaves all else as it was: the net effect property.
//
//   the start              firstframe(x1, ..., xn); pushreturn(4); goto 5; returntop
//   f(...) = e             Code(e); popbindings; returnjump
//   a constant, xi         push(constant), fetch(i)
//   e1 op e2               Code(e1); Code(e2); do-op
//   if e1 then e2 else e3  Code(e1); falsejump(A); Code(e2); goto B; A: Code(e3); B:
//   f(e1, ..., en)         Code(e1); ...; Code(en); makeframe(n); pushreturn(B); goto f; B:
#pragma once

#include "core/source_map.hpp"
#include "theory/equations/syntax.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

Compiled<Program> fromEquations(const equations::Program& source);

}  // namespace ctchain::stack
