// Reading and building a Natural run by run.
#pragma once

#include <vector>

#include "core/natural/form.hpp"
#include "core/run/budget.hpp"

namespace ctchain::natural {

/// Walks a value's runs from the lowest. Past the last one, it shows zeros without end.
class Cursor {
 public:
  explicit Cursor(Natural value) : rest_(std::move(value)) { advance(); }

  bool atEnd() const { return length_.isZero(); }
  bool bit() const { return bit_; }
  const Natural& length() const { return length_; }

  void advance() {
    poll();
    if (flat_ == 0 && !rest_.isSmall() && !isRunCell(rest_)) flat_ = toMpz(std::exchange(rest_, 0));
    if (flat_ != 0) return advanceInLimbs();
    BitRun run = rest_.isZero() ? BitRun{} : lowestRun(rest_);
    bit_ = run.bit;
    length_ = std::move(run.length);
    rest_ = std::move(run.rest);
  }

  /// Leaves `length` bits of the present run, or goes on to the next if that is none.
  void keep(Natural length) {
    length_ = std::move(length);
    if (length_.isZero()) advance();
  }

  /// The bits not yet passed, as a number.
  Natural remainder() const {
    return prepend(bit_, length_, flat_ == 0 ? rest_ : fromMpz(flat_ >> position_));
  }

 private:
  void advanceInLimbs() {
    const auto* flat = flat_.get_mpz_t();
    bit_ = mpz_tstbit(flat, position_) != 0;
    const std::uint64_t end = bit_ ? mpz_scan0(flat, position_) : mpz_scan1(flat, position_);
    length_ = end - position_;
    position_ = end;
    if (end == mpz_sizeinbase(flat, 2)) flat_ = 0;
  }

  bool bit_ = false;
  Natural length_;
  Natural rest_;
  mpz_class flat_;
  std::uint64_t position_ = 0;
};

/// Collects runs from the lowest. Neighbours may have the same bit, and runs may be empty.
class RunBuilder {
 public:
  void add(bool bit, const Natural& length) {
    if (length.isZero()) return;
    if (!runs_.empty() && runs_.back().bit == bit) {
      runs_.back().length = runs_.back().length + length;
    } else {
      runs_.push_back({bit, length});
    }
  }

  /// The number whose low bits are the runs, and whose high bits are `top`.
  Natural below(Natural top) {
    while (!runs_.empty()) {
      poll();
      const bool wouldBeCopied = !hasLongRun(top) && !isLong(runs_.back().length);
      top = wouldBeCopied ? prependShortRuns(top) : prependLast(top);
    }
    return top;
  }

 private:
  struct Piece {
    bool bit;
    Natural length;
  };

  Natural prependLast(const Natural& top) {
    const Piece last = std::move(runs_.back());
    runs_.pop_back();
    return prepend(last.bit, last.length, top);
  }

  // All in one pass: prepending them one by one would copy a dense number each time.
  Natural prependShortRuns(const Natural& top) {
    std::size_t from = runs_.size();
    while (from > 0 && !isLong(runs_[from - 1].length)) --from;
    if (runs_.size() - from == 1) return prependLast(top);
    mpz_class low;
    std::uint64_t bits = 0;
    for (std::size_t i = from; i < runs_.size(); ++i) {
      for (const std::uint64_t end = bits + runs_[i].length.small(); bits < end; ++bits) {
        if (runs_[i].bit) mpz_setbit(low.get_mpz_t(), bits);
      }
    }
    runs_.resize(from);
    return fromMpz((toMpz(top) << bits) + low);
  }

  std::vector<Piece> runs_;
};

}  // namespace ctchain::natural
