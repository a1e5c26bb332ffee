// Fixed limits on input and generated programs. Past one, the answer is a quick refusal.
#pragma once

#include <cstddef>

namespace ctchain {

inline constexpr std::size_t maxFileBytes = std::size_t{256} << 20;
/// Nesting of program text. Data has no such limit.
inline constexpr std::size_t maxNesting = 2'000;
/// Commands or expressions in one program, read or generated.
inline constexpr std::size_t maxProgramSize = 4'000'000;
/// Bits of a number that has to be written out in full, as for multiplication or decimal text.
inline constexpr std::size_t maxDenseBits = std::size_t{1} << 26;

}  // namespace ctchain
