// Step counts: exact up to 10^36, and a proven lower bound beyond.
#pragma once

#include <cstdint>
#include <string>

namespace ctchain {

__extension__ using Count = unsigned __int128;

inline constexpr Count maxExactSteps =
    Count{1'000'000'000'000'000'000} * Count{1'000'000'000'000'000'000};

struct Steps {
  Count count = 0;
  /// If false, the run took more than `count` steps, and more than 2↑↑`towerHeight`.
  bool exact = true;
  std::uint32_t towerHeight = 0;

  friend bool operator==(const Steps&, const Steps&) = default;
};

std::string toString(Count count);
/// `17`, `> 10^36` or `> 2↑↑9`.
std::string toString(const Steps& steps);

}  // namespace ctchain
