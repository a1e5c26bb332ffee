// Where another tool's file has each of its states, for messages.
#pragma once

#include "core/text/lines.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::turing {

/// A state is found by its name: where its rules begin, or else where a rule goes to it.
Lines linesOfStates(const Source& source, const Machine& machine);

}  // namespace ctchain::turing
