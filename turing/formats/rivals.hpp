// Finds the rules of a state that can read what a new one reads.
#pragma once

#include <map>
#include <vector>

#include "turing/model/multitape.hpp"

namespace ctchain::turing {

/// Rules are known by the order in which they were added. Those that read just one symbol on each
/// tape, as most do, are not compared in pairs.
class Rivals {
 public:
  void add(const std::vector<TapeAction>& tapes);
  /// Of several that read exactly the same symbols, only the first.
  std::vector<std::size_t> of(const std::vector<TapeAction>& tapes) const;

 private:
  std::map<std::vector<Symbol>, std::size_t> exact_;
  std::vector<std::pair<std::vector<TapeAction>, std::size_t>> others_;
  std::size_t count_ = 0;
};

}  // namespace ctchain::turing
