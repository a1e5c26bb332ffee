// Two proofs that a run never halts, for the engines that take every step. Each compares the
// present with one earlier moment, the mark, which moves on at ever longer intervals (Brent).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "turing/engines/cells.hpp"

namespace ctchain::turing {

/// Finds a state and a tape that repeat. Fingerprints only raise the suspicion: the claim rests on
/// two whole tapes.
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

/// Finds a machine that repeats itself further along the tape and leaves a trail (Lin and Radó).
///
///     the mark   1 1 0 1 [_]            In between, the head went at most two cells back from
///     now        1 1 0 0 1 0 1 [_]      the mark, and `0 1` stands behind it both times.
///
/// Both times the state is the same, and all is blank from the head on. So every cell that the
/// machine read after the mark is there again, and it does the same again, for ever.
class DriftWatch {
 public:
  explicit DriftWatch(const Cells& cells);

  /// Call it before each step. Throws Undefined.
  void see(std::uint32_t place, const Cells& cells) {
    ++steps_;
    if (!sinceMark_.holds(cells.position())) explore(place, cells);
  }

 private:
  struct Mark {
    std::uint32_t place;
    std::int64_t position;
    /// 1 if the blanks lie to the right, else -1.
    int direction;
    /// From the head backwards, as far as the head can go before the mark is stale.
    std::vector<Symbol> behind;
    /// The cells that may yet be compared with these, so that comparing costs as much as stepping.
    std::int64_t allowance;
  };

  void explore(std::uint32_t place, const Cells& cells);
  bool standsAsAtMark(const Cells& cells);
  void setMark(std::uint32_t place, int direction, const Cells& cells);

  /// Every cell outside it is blank.
  Cells::Range used_;
  /// Where the head has been, once there is a mark. It lies within used_.
  Cells::Range sinceMark_;
  std::optional<Mark> mark_;
  std::uint64_t steps_ = 0;
  std::uint64_t staleAt_;
};

}  // namespace ctchain::turing
