// What a node of a lifted machine stands for, and how its counters make up the tape.
//
//   111*11[*]1111     holds a blank, with 2 blocks on the left and 1 on the right: B1..B3 = 3, 2, 4
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "turing/model/table.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

struct Situation {
  enum class Kind {
    Running,
    Ended,    ///< the machine has met `fate`
    Endless,  ///< it goes round the same states whatever it reads
    Lost,     ///< it left what counters can describe
  };

  Kind kind = Kind::Running;
  Fate fate = Fate::Continue;
  State state{};
  /// As in a BlockTape.
  std::optional<Symbol> held;
  Move facing = Move::Right;
  /// Whether the head has just left a blank. The empty block behind it then has no counter.
  bool leftBlank = false;
  /// The blocks on the left and on the right. Counters number them from left to right.
  std::array<std::uint32_t, 2> blocks{};
};

struct CountedTape {
  Situation situation;
  std::vector<Natural> counters;
};

/// Gives nothing for a tape with other symbols than the blank and `1`, or with very many blocks.
std::optional<CountedTape> countBlocks(const Tape& tape);
Tape tapeAt(const Situation& situation, std::span<const Natural> counters);

}  // namespace ctchain::turing
