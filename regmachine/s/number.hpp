// Gödel numbers of S programs (Davis, Sigal and Weyuker, chapter 4).
//
// With ⟨x, y⟩ = 2^x (2y + 1) - 1, an instruction has the number ⟨label, ⟨kind, variable⟩⟩, and a
// program the number 2^i1 · 3^i2 · 5^i3 ··· - 1.
#pragma once

#include <optional>
#include <string>

#include "core/natural/natural.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// The number of a text that has only the four instructions and the textbook's names, with its
/// labels as they are written. Nothing for any other program. Throws InputError, or Exhausted for a
/// number that is too large to hold.
std::optional<Natural> numberAsWritten(const Source& source);
/// The number of the program as it prints.
Natural numberOf(const Program& program);

/// The text of the program with this number. Throws Exhausted if it is too long.
std::string programNumbered(const Natural& number);

}  // namespace ctchain::slang
