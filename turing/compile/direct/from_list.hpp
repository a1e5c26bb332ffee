// The direct route: the list machine straight to a Turing machine that keeps lists on its tape.
//
// The tape holds a slot for each variable, in any order, and then a stack of slots without names
// for the values of expressions. While X := (CONS (HEAD Y) X) is about to take the HEAD, it reads
//
//   12:#(A,B)=Y#()=X##(A,B)
//
// where 12 is the label to which the running subroutine returns. The commands become:
//
//   a variable      find its name; copy its value to the top
//   a constant      print it at the top
//   an operation    its operands, then the operator's subroutine
//   X := e          e; find X and remove its slot; print `=X` at the top
//   if e goto ...   e; erase the top, and branch on whether it was ()
//   return e        e; erase all else, and halt
//
// An operation takes steps by the square of the tape's length at most, so the overhead is
// polynomial in the size of the values as they are printed.
#pragma once

#include "core/source_map.hpp"
#include "listmachine/syntax.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing::direct {

/// turing/direct/coding.hpp makes the machine's first tape and reads its last.
Compiled<Program> fromList(const listmachine::Program& source);

}  // namespace ctchain::turing::direct
