// The constructions that make a Turing machine plain. They are translations within one language,
// and which of them a route takes depends on the machine.
#pragma once

#include <span>

#include "chain/routes/translation.hpp"

namespace ctchain::chain {

using Route = std::vector<const Translation*>;

/// In the order in which they are taken.
std::span<const Translation> allConstructions();
/// None for a plain machine, or a program in another language.
Route constructionsFor(const Program& program);

}  // namespace ctchain::chain
