// A tape that repeats words of several symbols more often than any memory could hold.
//
//   1 (10)^{10^30} 11       is three phrases: `1` once, `10` 10^30 times, and `11` once
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "turing/model/tape.hpp"

namespace ctchain::turing {

struct Phrase {
  std::vector<Block> word;
  Natural times;
  friend bool operator==(const Phrase&, const Phrase&) = default;
};

/// The most cells in a word that is repeated.
inline constexpr std::size_t longestWord = 32;

/// The one form that these cells have, however they were cut into phrases. It has no outer blanks.
/// From the left, whole blocks that repeat over more than `longest` cells become a phrase, with as
/// short a word as can be. What lies between such phrases stands once.
std::vector<Phrase> inStandardForm(std::span<const Phrase> phrases, std::uint64_t longest);

}  // namespace ctchain::turing
