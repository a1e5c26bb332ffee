// The textbook constructions, in the order in which they make a machine plain. Each gives a machine
// with the same result and the same final first tape, whose inputs readTapes lays out. Their source
// maps have the hint `entriesHint`. They throw Exhausted if the machine would be too large.
#pragma once

#include "core/source_map.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {

/// It finds the branch that `run` does, in time exponential in that branch's length.
Compiled<Machine> toDeterministic(const Multitape& machine);
/// Of a deterministic machine, in at most twice its steps and one pass over each tape.
Compiled<Machine> toTwoWay(const Multitape& machine);
/// Of a deterministic machine with two-way tapes, in time quadratic in its steps and input.
Compiled<Machine> toOneTape(const Multitape& machine);

}  // namespace ctchain::turing
