#include "core/run/steps.hpp"

#include <fmt/core.h>

namespace ctchain {

std::string toString(Count count) { return fmt::format("{}", count); }

std::string toString(const Steps& steps) {
  if (steps.exact) return toString(steps.count);
  constexpr std::uint32_t firstHeightPastExact = 5;  // 2↑↑5 = 2^65536
  if (steps.towerHeight >= firstHeightPastExact) return fmt::format("> 2↑↑{}", steps.towerHeight);
  return steps.count == maxExactSteps ? "> 10^36" : "> " + toString(steps.count);
}

}  // namespace ctchain
