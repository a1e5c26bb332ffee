// Which block on the tape of a compiled simple machine holds which variable.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "chain/languages/program.hpp"
#include "chain/view/recording.hpp"

namespace ctchain::view {

class TapeLayout {
 public:
  /// `upper` is the run of the program that `machine` was compiled from, and must outlive this.
  TapeLayout(const Recording& upper, const chain::Program& machine);

  /// The values of a move of the upper level, as Move::counters has those of a tape.
  std::vector<std::uint32_t> countersOf(const Move& move) const;
  /// Fills in TapeEntry::RightVariable, where the two levels' values show it. `parents` is the
  /// alignment of `tapes`. Does nothing for a machine with no layout.
  void nameBlocks(Recording& tapes, std::span<const std::uint32_t> parents) const;

 private:
  std::uint32_t valueIn(const Move& move, std::size_t block) const;

  const Recording& upper_;
  /// For each block, its variable.
  std::vector<std::size_t> variables_;
};

}  // namespace ctchain::view
