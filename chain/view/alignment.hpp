// Puts the levels' runs, which were recorded apart, on one timeline.
//
// Each move is placed within a move of the level above, by the source map and by the states. This
// only decides what the page shows together: no verdict rests on it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "chain/languages/program.hpp"
#include "chain/view/recording.hpp"

namespace ctchain::view {

/// For each of `lower`'s moves, the move of `upper` that it is part of. It stops short where
/// `upper` was cut. `program` is the lower one.
std::vector<std::uint32_t> align(const Recording& upper, const Recording& lower,
                                 const chain::Program& program);

/// For each level, the moment at which each move starts, and then that at which its last one ends.
/// `parents` has each level's alignment with the one above; of the first, only the size counts.
std::vector<std::vector<std::uint32_t>> timeline(
    std::span<const std::vector<std::uint32_t>> parents);

}  // namespace ctchain::view
