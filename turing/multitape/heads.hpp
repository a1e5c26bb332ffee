// Several tapes written out cell by cell, with their heads.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "turing/model/table.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

/// Cell 0 is the leftmost of those that the tape was made with.
class Head {
 public:
  /// Throws Exhausted if the tape is too long to write out, as may the moves.
  Head(const Tape& tape, bool isOneWay);

  Symbol read() const { return cells_[at_]; }
  void write(Symbol symbol) { cells_[at_] = symbol; }
  void move(Move move) {
    at_ += static_cast<std::size_t>(move);
    if (at_ >= cells_.size()) [[unlikely]]
      passEnd(move);
  }

  bool isOneWay() const { return isOneWay_; }
  std::int64_t position() const { return static_cast<std::int64_t>(at_ - origin_); }
  /// The cells before the head and those after it, from the left. Beyond them all are blank.
  std::span<const Symbol> left() const { return std::span(cells_).first(at_); }
  std::span<const Symbol> right() const { return std::span(cells_).subspan(at_ + 1); }
  Tape tape() const;

 private:
  void passEnd(Move move);

  std::vector<Symbol> cells_;
  std::size_t at_ = 0;
  std::size_t origin_ = 0;
  bool isOneWay_;
};

/// Whether the heads are on the same cells, and the tapes hold the same.
bool areAlike(std::span<const Head> first, std::span<const Head> second);

}  // namespace ctchain::turing
