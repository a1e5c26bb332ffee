// Acceptance in the tools that have no mark for it. There the names of the states say it.
#pragma once

#include "turing/model/multitape.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {

/// For reading. A machine decides if it can halt in a state whose name says "accept" or "reject".
/// If none says "accept", every other final state does.
void markAcceptingByName(Rules& rules);
void markAcceptingByName(Multitape& machine);
/// For the name of a final state.
bool saysReject(std::string_view state);
/// Whether one of the state's rules reads anything.
bool neverHalts(const MultiRow& row);

/// For writing. Other tools accept on entering a state, so one that has rules hands that on.
void acceptOnlyInFinalStates(Rules& rules);
/// After that: renames the states from which markAcceptingByName would draw another conclusion.
void nameStatesByResult(Rules& rules);

}  // namespace ctchain::turing
