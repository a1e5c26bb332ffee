// Hands a macro machine's run to the loop solver, for as long as that pays.
#pragma once

#include <cstdint>
#include <optional>

#include "turing/engines/macro_machine.hpp"

namespace ctchain::turing {

/// Moves the machine on. It spends about `work` moves' worth of time, and more while the steps keep
/// multiplying. Gives the run if it ends without a value: a halt is left to the machine.
std::optional<Run> solveWordLoops(const Table& table, MacroMachine& machine, std::uint64_t work,
                                  Count maxSteps);

}  // namespace ctchain::turing
