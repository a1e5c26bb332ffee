// Runs any table as fast as we can without lifting it.
//
// Stretches of literal steps, each twice as long as the last, alternate with trials of macro
// machines of several widths. The best of those takes over for as long as it beats literal steps.
// A trial costs a small share of a stretch, so a machine that nothing speeds up loses little.
#pragma once

#include "turing/engines/engine.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// Takes no observer.
Run runAccelerated(const Table& table, const Tape& tape, Count maxSteps = 0);

}  // namespace ctchain::turing
