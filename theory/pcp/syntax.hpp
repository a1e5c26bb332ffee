// Post's correspondence problem (report 14).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ctchain::pcp {

/// Two words that are not empty. Each character is a symbol.
struct Pair {
  std::string x;
  std::string y;
  friend bool operator==(const Pair&, const Pair&) = default;
};

/// At least one pair.
using Problem = std::vector<Pair>;

/// Indices of pairs, from 0, whose x words and y words spell the same. Text numbers them from 1.
using Solution = std::vector<std::uint32_t>;

}  // namespace ctchain::pcp
