// Any Turing machine to LISP0 (report 12).
//
// The tape is the pair ((b0 b1 ...) . (a0 a1 ...)): the scanned square and those to its left, then
// those to its right. Squares past the end of a list are blank. Command i becomes a function:
//
//   goto L                (DEFINE RUNi (X) = (RUNL X))
//   if a goto L else M    (DEFINE RUNi (X) = (IF (HEAD (HEAD X)) = 'a THEN (RUNL X) ELSE (RUNM X)))
//   Right                 (DEFINE RUNi (X) = (RUNi+1 (RIGHT X)))         and Left likewise
//   Print a               (DEFINE RUNi (X) = (RUNi+1 (PRINT-a X)))
//   halt                  (DEFINE RUNi (X) = (RESULT X))
//   accept                (DEFINE RUNi (X) = (CONS 'ACCEPTED (RESULT X)))   and reject likewise
//   Right(a), then L      (DEFINE RUNi (X) = (RUNL (RIGHT-TO-a X)))      and Left(a) likewise
//
// The last line takes the report's macro, or several in a row, as one command. Compiled machines
// are mostly those, and the result is then small enough to be compiled in its turn.
// RIGHT and LEFT add no outer blanks, so a machine that repeats itself makes a call that does.
#pragma once

#include "core/source_map.hpp"
#include "lisp0/syntax.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

/// What the program takes and gives. lisp0_coding.hpp converts both ways.
enum class TapeView {
  /// A list of 1s for each input, several of them as one list (6.4), and a list of 1s.
  Numbers,
  /// The starting tape, and the final tape without its outer blanks, as lists of symbols.
  Symbols,
};

Compiled<lisp0::Program> toLisp0(const Program& source, TapeView view);

}  // namespace ctchain::turing
