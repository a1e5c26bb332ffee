// Making inputs up, and finding small ones on which programs differ.
//
// The searches throw Exhausted on an interrupt.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "chain/check/compare.hpp"

namespace ctchain::chain {

/// Inputs for all the levels, that begin small and grow slowly. They are all different, so there
/// may be fewer than `count`.
std::vector<Inputs> makeUpInputs(std::span<const Level> levels, std::size_t count,
                                 std::uint64_t seed);

/// For a user who gives no inputs: any that the first program carries, and then made-up ones, the
/// smallest first.
std::vector<Case> makeUpCases(std::span<const Level> levels, std::uint64_t seed,
                              const Settings& settings);

/// Inputs on which the levels still differ, and no larger. The search takes a few seconds at most.
Inputs shrink(std::span<const Level> levels, Inputs inputs, const Settings& settings);

/// Tries made-up inputs for a few seconds, and shrinks the first on which the levels differ.
std::optional<Inputs> findDifference(std::span<const Level> levels, const Settings& settings);

/// The settings with at most `seconds` for a run, so that no one input can use up a search.
Settings withinSeconds(Settings settings, double seconds);

}  // namespace ctchain::chain
