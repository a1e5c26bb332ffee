// A tape of blanks and blocks of 1s whose lengths are unknown.
//
//   ... * 1^B1 * [1] 1^(B2 + 3) * ...     the left side is B1, 0; the right side is B2 + 3
//
// After `move(Right)` and `cross()` the left side is B1, B2 + 4, and the head faces an empty block.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "regmachine/solver/model/graph.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// A number of cells: a constant that is not negative, plus some unknowns.
struct Length {
  std::int64_t cells = 0;
  /// The counters' indices. A string holds a few without allocating.
  std::u32string unknowns;
  /// Whether the block counts as in use even if it is empty.
  bool isKept = false;

  bool isZero() const { return cells == 0 && unknowns.empty(); }
  bool isUsed() const { return isKept || !isZero(); }
  friend bool operator==(const Length&, const Length&) = default;
};

/// Each side is a row of blocks with one blank between neighbours, and endless blanks beyond. A
/// block may be empty. The head either holds a cell that lies between the two sides, or has just
/// moved, and is about to take the first cell of the side that it faces.
class BlockTape {
 public:
  /// Each side from its outer end to the head.
  BlockTape(std::vector<Length> left, std::vector<Length> right, std::optional<Symbol> held,
            Move facing);

  const std::vector<Length>& side(Move which) const { return sides_[which == Move::Right ? 1 : 0]; }
  std::optional<Symbol> held() const { return held_; }
  Move facing() const { return facing_; }
  Length& ahead() { return sideOf(facing_).back(); }
  Length& behind() { return sideOf(opposite(facing_)).back(); }

  /// The symbol under the head, unless that depends on whether the block ahead is empty.
  std::optional<Symbol> read();
  /// These two need a symbol that has been read. It must be the blank or `1`.
  void write(Symbol symbol) { held_ = symbol; }
  void move(Move direction);
  /// Crosses the block ahead, whatever its length, and gives that length.
  Length cross();
  /// Drops the outer blocks that are not in use.
  void trim();

  static Move opposite(Move direction) {
    return direction == Move::Left ? Move::Right : Move::Left;
  }

 private:
  std::vector<Length>& sideOf(Move which) { return sides_[which == Move::Right ? 1 : 0]; }

  /// Neither is ever empty.
  std::array<std::vector<Length>, 2> sides_;
  std::optional<Symbol> held_;
  Move facing_;
};

}  // namespace ctchain::turing
