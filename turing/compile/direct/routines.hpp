// The subroutines of the direct route, which are the same in every machine.
//
// Each ends by jumping to `done`, with the head anywhere on the tape's text. "The top" is the last
// slot, and unless it says otherwise a routine begins anywhere on the text.
#pragma once

#include "turing/compile/direct/writer.hpp"

namespace ctchain::turing::direct {

struct Routines {
  /// From a slot's `#`: adds a copy of its value at the top, or removes the slot.
  Label copy, remove;
  /// `#a` at the top becomes `#` and the result.
  Label head, tail, atom;
  /// `##a#b` becomes `#(a.b)`, in list notation. The empty slot is room for the parenthesis.
  Label cons;
  /// `#a#b` becomes `#T` or `#()`.
  Label equal;
  /// Erases all but the top's value, and halts on its first cell.
  Label answer;
  /// Jumps to itself.
  Label undefined;
  /// The caller must place this.
  Label done;
};

/// Labels for them all, so that they can be called before they are written.
Routines declareRoutines(Writer& code);
void writeRoutines(Writer& code, const Routines& routines);

}  // namespace ctchain::turing::direct
