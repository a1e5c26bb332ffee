// Acceptance in the tools that have no mark for it. There the names of the states say it.
#pragma once

#include "turing/model/rules.hpp"

namespace ctchain::turing {

/// For reading. A machine decides if it can halt in a state whose name says "accept" or "reject".
/// If none says "accept", every other final state does.
void markAcceptingByName(Rules& rules);

/// For writing. Other tools accept on entering a state, so one that has rules hands that on.
void acceptOnlyInFinalStates(Rules& rules);
/// After that: renames the states from which markAcceptingByName would draw another conclusion.
void nameStatesByResult(Rules& rules);

}  // namespace ctchain::turing
