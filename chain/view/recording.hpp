// Records one level's run.
#pragma once

#include "chain/languages/recorder.hpp"

namespace ctchain::view {

/// Runs the program again, for at most `mostMoves`. Throws Exhausted on an interrupt.
Recording record(const chain::Program& program, const chain::Inputs& inputs,
                 chain::Settings settings, std::size_t mostMoves, ValueTable& values);

}  // namespace ctchain::view
