// All that a page shows, as the JSON that web/data.js describes.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "chain/check/check.hpp"

namespace ctchain::view {

inline constexpr std::size_t usualMoves = 20'000;

/// Records at most `mostMoves` of each level's run. `report` is that of the same levels and inputs.
std::string pageData(std::span<const chain::Level> levels, const chain::Inputs& inputs,
                     const chain::CaseReport& report, std::size_t mostMoves,
                     const chain::Settings& settings);

}  // namespace ctchain::view
