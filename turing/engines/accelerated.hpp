// Runs any table as fast as we can.
//
// Stretches of literal steps, each twice as long as the last, alternate with trials of macro
// machines of several widths. The best of those takes over for as long as it beats literal steps.
// A trial costs a small share of a stretch, so a machine that nothing speeds up loses little.
// Now and then the loop solver gets the macro machine's run, with its runs of words as counters.
#pragma once

#include <optional>

#include "turing/engines/engine.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// Takes no observer.
Run runAccelerated(const Table& table, const Tape& tape, Count maxSteps = 0);
/// Gives nothing if the run has not ended after about `work` moves of a macro machine.
std::optional<Run> tryAccelerated(const Table& table, const Tape& tape, Count maxSteps,
                                  std::uint64_t work);

}  // namespace ctchain::turing
