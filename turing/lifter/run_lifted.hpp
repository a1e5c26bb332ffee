// Runs a Turing machine as a program over counters, one for each block of 1s on its tape.
//
// The tape 1^{10^30} becomes B1 = 10^30. A machine that doubles it is one solved loop, B1 -= 1 and
// B2 += 2, and the counters at its end become the tape 1^{2*10^30} again.
#pragma once

#include <optional>

#include "turing/engines/engine.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// Gives nothing if the machine does not lift, or gains too little by it: another engine must then
/// run it from the start. The observer is called only in a run that gives a result.
std::optional<Run> runLifted(const Table& table, const Tape& tape, const Options& options = {});

}  // namespace ctchain::turing
