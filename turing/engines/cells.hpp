// A tape written out cell by cell, for the engines that take every step.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "turing/model/tape.hpp"

namespace ctchain::turing {

inline constexpr std::uint64_t maxCells = std::uint64_t{1} << 31;

class Cells {
 public:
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
  std::int64_t position() const { return static_cast<std::int64_t>(head_ - start_); }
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

  void reserve(std::uint64_t cells);
  void append(Symbol symbol, std::size_t count);
  void grow(bool leftwards);

  std::vector<Symbol> cells_;
  std::size_t head_ = 0;
  std::size_t start_ = 0;
  std::uint64_t fingerprint_ = 0;
};

/// Finds a repeated configuration by Brent's method. Fingerprints only raise the suspicion: the
/// claim rests on two whole tapes.
class RepeatWatch {
 public:
  /// Call it before each step. Throws Undefined.
  void see(std::uint32_t place, const Cells& cells) {
    if (cells.fingerprint() == fingerprint_ && place == place_) confirm(cells);
    if (--untilMark_ == 0) {
      untilMark_ = period_ *= 2;
      place_ = place;
      fingerprint_ = cells.fingerprint();
      suspect_.reset();
    }
  }

 private:
  void confirm(const Cells& cells);

  std::uint64_t period_ = 1;
  std::uint64_t untilMark_ = 1;
  std::uint32_t place_ = 0;
  std::uint64_t fingerprint_ = 0;
  std::optional<Tape> suspect_;
};

}  // namespace ctchain::turing
