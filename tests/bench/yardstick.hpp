// The yardstick: a plain table-driven loop on the 5-state busy beaver, which shares no code with
// ctchain. Targets are multiples of its time, so that they mean the same on any computer.
#pragma once

#include <cstdint>
#include <string_view>

namespace ctchain::bench {

/// Marxen and Buntrock's machine, in bbchallenge's notation.
inline constexpr std::string_view beaver = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";
inline constexpr std::uint64_t beaverSteps = 47'176'870;

/// Gives the number of steps.
std::uint64_t runYardstick();

}  // namespace ctchain::bench
