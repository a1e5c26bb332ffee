// A machine as a figure, with one arrow for each pair of states and a line on it for each rule.
#pragma once

#include "core/figure/figure.hpp"
#include "turing/formats/draft.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {

figure::Figure stateDiagram(Draft draft);
/// A rule has a part for each tape. Where rules of a state overlap, `(1)` is tried before `(2)`.
figure::Figure stateDiagram(Multitape machine, const std::optional<Tape>& tape);

}  // namespace ctchain::turing
