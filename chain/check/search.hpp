// Making inputs up, and finding small ones on which programs differ.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "chain/check/compare.hpp"

namespace ctchain::chain {

/// A sequence of inputs for one program, which begins small and grows slowly.
class RandomInputs {
 public:
  RandomInputs(const Program& program, std::uint64_t seed);
  Inputs operator[](std::size_t index) const;

 private:
  const Domain* domain_;
  std::size_t count_;
  std::vector<Value> constants_;
  std::uint64_t seed_;
};

/// Inputs on which the levels still differ, and no larger. The search takes a few seconds at most.
Inputs shrink(std::span<const Level> levels, Inputs inputs, const Settings& settings);

/// Tries made-up inputs for a few seconds at most, and shrinks the first on which the levels
/// differ.
std::optional<Inputs> findDifference(std::span<const Level> levels, const Settings& settings);

}  // namespace ctchain::chain
