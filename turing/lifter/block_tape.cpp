#include "turing/lifter/block_tape.hpp"

#include <algorithm>
#include <utility>

namespace ctchain::turing {

BlockTape::BlockTape(std::vector<Length> left, std::vector<Length> right,
                     std::optional<Symbol> held, Move facing)
    : sides_{std::move(left), std::move(right)}, held_(held), facing_(facing) {
  for (std::vector<Length>& blocks : sides_) {
    if (blocks.empty()) blocks.emplace_back();
  }
}

std::optional<Symbol> BlockTape::read() {
  if (held_) return held_;
  if (ahead().cells > 0) {
    --ahead().cells;
    held_ = one;
  } else if (ahead().isZero()) {
    cross();
    if (side(facing_).size() > 1) sideOf(facing_).pop_back();
    held_ = blank;
  }
  return held_;
}

void BlockTape::move(Move direction) {
  if (direction == Move::Stay) return;
  facing_ = direction;
  if (held_ == one) {
    ++behind().cells;
  } else {
    sideOf(opposite(facing_)).emplace_back();
  }
  held_.reset();
}

Length BlockTape::cross() {
  Length crossed = std::exchange(ahead(), {});
  behind().cells += crossed.cells;
  behind().isKept |= crossed.isKept;
  behind().unknowns += crossed.unknowns;
  return crossed;
}

void BlockTape::trim() {
  for (std::vector<Length>& blocks : sides_) {
    const auto isUsed = [](const Length& length) { return length.isUsed(); };
    blocks.erase(blocks.begin(), std::find_if(blocks.begin(), blocks.end() - 1, isUsed));
  }
}

}  // namespace ctchain::turing
