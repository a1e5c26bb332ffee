// The two proofs of watch.hpp, with words for cells and moves of the macro machine for steps.
#include <algorithm>
#include <cstdlib>

#include "turing/engines/macro_machine.hpp"

namespace ctchain::turing {

// Sides that differ mostly do so near the head, so they are compared from there.
void MacroMachine::watchForRepeat() {
  const auto same = [&](Side side) {
    const std::vector<Repeat>& old = mark_->sides[side];
    const std::vector<Repeat>& words = now_.sides[side];
    if (old.size() != words.size()) return false;
    const auto differs = std::mismatch(old.rbegin(), old.rend(), words.rbegin()).first;
    work_ += static_cast<std::uint64_t>(differs - old.rbegin()) / 16;
    return differs == old.rend();
  };
  if (mark_ && mark_->state == now_.state && mark_->facing == now_.facing &&
      mark_->behind == now_.behind && same(LeftSide) && same(RightSide)) {
    throw Undefined(repeatsItself);
  }
  if (--untilMark_ > 0) return;
  untilMark_ = period_ = 2 * period_ + now_.sides[LeftSide].size() + now_.sides[RightSide].size();
  mark_ = now_;
  wantsDriftMark_ = true;
}

void MacroMachine::followDrift(Side towards, const Natural& words) {
  if (!drift_) return;
  constexpr std::int64_t farthest = std::int64_t{1} << 61;
  const std::int64_t distance =
      words.isSmall() ? std::min(static_cast<std::int64_t>(words.small()), 2 * farthest)
                      : 2 * farthest;
  drift_->advance += towards == drift_->mark.facing ? distance : -distance;
  drift_->reach = std::max(drift_->reach, -drift_->advance);
  if (distance >= farthest || std::abs(drift_->advance) >= farthest) drift_.reset();
}

bool MacroMachine::beginAlike(const std::vector<Repeat>& then, const std::vector<Repeat>& now,
                              std::uint64_t words) {
  // Past its last run, a side has blanks enough.
  const auto runOf = [&](const std::vector<Repeat>& side, std::size_t index) {
    if (index >= side.size()) return std::pair(Word{0}, words);
    const Repeat& run = side[side.size() - 1 - index];
    const Count count = std::min<Count>(toCount(run.count).value_or(words), words);
    return std::pair(run.word, static_cast<std::uint64_t>(count));
  };
  for (std::size_t index = 0; words > 0; ++index) {
    const auto run = runOf(then, index);
    if (run != runOf(now, index)) return false;
    words -= run.second;
    work_ += index % 4 == 3 ? 1 : 0;
  }
  return true;
}

void MacroMachine::watchForDrift() {
  if (!now_.sides[now_.facing].empty()) return;
  const Side back = opposite(now_.facing);
  if (drift_) {
    const Standing& mark = drift_->mark;
    if (mark.state == now_.state && mark.facing == now_.facing && mark.behind == now_.behind &&
        drift_->advance > 0 &&
        beginAlike(mark.sides[back], now_.sides[back], static_cast<std::uint64_t>(drift_->reach))) {
      throw Undefined(driftsAway);
    }
  }
  if (std::exchange(wantsDriftMark_, false)) drift_ = {now_};
}

}  // namespace ctchain::turing
