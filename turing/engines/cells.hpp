// A tape written out cell by cell, for the engines that take every step.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "turing/model/tape.hpp"

namespace ctchain::turing {

class Cells {
 public:
  /// The positions from `first` to `last`.
  struct Range {
    std::int64_t first;
    std::int64_t last;

    bool holds(std::int64_t position) const { return position >= first && position <= last; }
    void add(std::int64_t position) {
      *this = {std::min(first, position), std::max(last, position)};
    }
  };

  /// Throws Exhausted if the tape is too long to write out, as may the moves.
  explicit Cells(const Tape& tape = {});

  Symbol read() const { return cells_[head_]; }
  void write(Symbol symbol) {
    fingerprint_ += std::uint64_t{indexOf(symbol)} - indexOf(read());
    cells_[head_] = symbol;
  }
  void moveLeft() {
    if (head_ == 0) grow(true);
    --head_;
    fingerprint_ *= base;
  }
  void moveRight() {
    if (head_ + 1 == cells_.size()) grow(false);
    ++head_;
    fingerprint_ *= inverseBase;
  }

  /// The head's distance to the right of where it started.
  std::int64_t position() const { return positionOf(head_); }
  /// The position must be one that used() has held, or that the head has been at.
  Symbol at(std::int64_t position) const {
    return cells_[start_ + static_cast<std::size_t>(position)];
  }
  /// The head, and every cell that is not blank.
  Range used() const;
  Tape tape() const;
  /// About the number of blocks in tape().
  std::size_t countRuns() const;
  /// The same for equal tapes, wherever they lie: the sum of cell[head + i] * base^i.
  std::uint64_t fingerprint() const { return fingerprint_; }

  /// For an inner loop that cannot afford the fingerprint. It is wrong until refreshed.
  std::span<Symbol> raw() { return cells_; }
  std::size_t& head() { return head_; }
  void refreshFingerprint();

 private:
  static constexpr std::uint64_t base = 0x9E3779B97F4A7C15;
  static constexpr std::uint64_t inverseBase = 0xF1DE83E19937733D;
  static_assert(base * inverseBase == 1);

  std::int64_t positionOf(std::size_t index) const {
    return static_cast<std::int64_t>(index) - static_cast<std::int64_t>(start_);
  }
  void reserve(std::uint64_t cells);
  void append(Symbol symbol, std::size_t count);
  void grow(bool leftwards);

  std::vector<Symbol> cells_;
  std::size_t head_ = 0;
  std::size_t start_ = 0;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace ctchain::turing
