// Macro expansion: from S as it is written to the four instructions.
//
//   GOTO L             Z ← Z + 1;  IF Z ≠ 0 GOTO L
//   IF V = 0 GOTO L    IF V ≠ 0 GOTO M;  GOTO L;  [M]
//   W ← f(V1, ..., Vn) copies of the Vi into fresh variables;  f's program on those, with fresh
//                      labels;  its result into W
//
// Fresh variables are 0 on each entry, as every macro clears them before it ends. So later macros
// can use the same ones, and a loop's turn leaves nothing behind that would keep it from being
// solved.
#pragma once

#include "core/text/lines.hpp"
#include "regmachine/s/linker.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// Throws InputError if the result would have more than maxProgramSize instructions.
Program expand(const Definition& program, const Linker& linker, Lines* lines = nullptr);

}  // namespace ctchain::slang
