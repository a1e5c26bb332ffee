// A run of a table in progress, as one engine hands it to another.
#pragma once

#include "turing/engines/engine.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

struct Configuration {
  State state{};
  Tape tape;
  Steps steps;
};

/// Where a run that stands in `state` is, as a Snapshot counts.
inline std::uint32_t placeOf(const Table& table, State state) {
  return table.labels.empty() ? indexOf(state) : indexOf(table.labels[indexOf(state)]);
}

/// Throws Undefined if that is the fate.
inline void requireDefined(Fate fate) {
  if (fate == Fate::Stuck) throw Undefined(jumpsInACircle);
  if (fate == Fate::FallOff) throw Undefined(runsOffTheEnd);
}

}  // namespace ctchain::turing
