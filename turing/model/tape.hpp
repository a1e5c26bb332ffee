// A tape as runs of equal symbols, whose lengths can be towers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/natural/natural.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

struct Block {
  Symbol symbol{};
  Natural length;
  friend bool operator==(const Block&, const Block&) = default;
};

/// Each side lists its blocks from the head outwards. Built with `extend` and `trim`, a tape has no
/// empty block, no two neighbours with one symbol and no outer blanks, so equal tapes are `==`.
struct Tape {
  std::vector<Block> left;
  Symbol scanned = blank;
  std::vector<Block> right;
  friend bool operator==(const Tape&, const Tape&) = default;
};

/// Adds cells at the outer end of a side.
void extend(std::vector<Block>& side, Symbol symbol, const Natural& length);
/// Drops the outer blanks.
void trim(Tape& tape);

/// The blocks from the leftmost mark to the rightmost, wherever the head is.
std::vector<Block> contentsOf(const Tape& tape);
/// The cells from the head or the leftmost mark to the head or the rightmost, at most 2^62.
std::uint64_t countCells(const Tape& tape);

/// `* 1^x1 * 1^x2 ...`, with the head on the first blank.
Tape tapeOfNumbers(std::span<const Natural> numbers);
/// The inverse, without any zeros at the end, for a tape of that form with short gaps.
std::optional<std::vector<Natural>> numbersOfTape(const Tape& tape);
/// The number of 1s just right of the head.
Natural numberOnTape(const Tape& tape);

}  // namespace ctchain::turing
