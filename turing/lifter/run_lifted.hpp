// Runs a Turing machine as a program over counters, one for each block of 1s on its tape.
#pragma once

#include <optional>

#include "turing/engines/engine.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// Gives nothing if the machine does not lift, or gains too little by it: another engine must then
/// run it from the start. The observer is called only in a run that gives a result.
std::optional<Run> runLifted(const Table& table, const Tape& tape, const Options& options = {});

}  // namespace ctchain::turing
