// Speaking of a program in its writer's own lines, labels and variables.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "chain/languages/run.hpp"

namespace ctchain::chain {

/// Language::place, with the user's label or no text at all, if the program has Lines.
std::optional<Place> placeAsWritten(const Program& program, std::uint32_t index);
/// "label LOOP" or "line 4". Without Lines, the label is the instruction's number.
std::string labelOrLine(const Program& program, std::uint32_t index);
/// Whether the instruction only stands for passing the last one that was written.
bool isPastTheEnd(const Program& program, std::uint32_t index);

/// Throws InputError at the program's first macro.
void refuseMacros(const Program& program);

using Trace = std::function<void(const TraceLine&)>;

/// A trace that gives `trace` one line for each written instruction that a run of `program` enters.
/// A language whose lines have no TraceLine::state is traced as usual.
Trace traceAsWritten(const Program& program, Trace trace);

/// A compiled program's errors are loops, and an interpreter's places are not its program's. This
/// briefly runs the file that `program` was compiled from, and reports that run if it is undefined.
std::optional<RunReport> failureAsWritten(const Program& program, const Inputs& inputs,
                                          Settings settings);

}  // namespace ctchain::chain
