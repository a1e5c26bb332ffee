// The simple register machine to S.
//
//   X := X ± 1                 X ← X ± 1
//   goto L                     Z ← Z - 1;  Z ← Z + 1;  IF Z ≠ 0 GOTO L
//   if X = 0 goto L else M     IF X ≠ 0 GOTO M;  goto L, unless L is next
//   return X                   X ← X + 1;  [A] X ← X - 1;  Y ← Y + 1;  IF X ≠ 0 GOTO A;
//                              Y ← Y - 1;  goto the end
//
// The decrement keeps Z at 1, where the textbook's GOTO would have it count turns that can be as
// many as a list's code. Running off the end halts in S, so it becomes a jump to itself.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::slang {

/// Hint: "variables", pairs `SOURCE=TARGET` separated by spaces.
Compiled<Program> fromSimple(const simple::Program& source);

}  // namespace ctchain::slang
