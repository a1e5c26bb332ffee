#include "turing/engines/watch.hpp"

#include <algorithm>

#include "core/run/budget.hpp"
#include "turing/engines/engine.hpp"
#include "turing/engines/thresholds.hpp"

namespace ctchain::turing {

void RepeatWatch::confirm(const Cells& cells) {
  Tape now = cells.tape();
  if (suspect_ == now) throw Undefined(repeatsItself);
  suspect_ = std::move(now);
}

DriftWatch::DriftWatch(const Cells& cells)
    : used_(cells.used()), sinceMark_(used_), staleAt_(engineThresholds.stepsBeforeDrift) {}

void DriftWatch::explore(std::uint32_t place, const Cells& cells) {
  const std::int64_t position = cells.position();
  sinceMark_.add(position);
  if (used_.holds(position)) return;
  const int direction = position > used_.last ? 1 : -1;
  used_.add(position);
  if (mark_ && mark_->place == place && mark_->direction == direction && standsAsAtMark(cells)) {
    throw Undefined(driftsAway);
  }
  if (steps_ >= staleAt_) setMark(place, direction, cells);
}

bool DriftWatch::standsAsAtMark(const Cells& cells) {
  Mark& mark = *mark_;
  const std::int64_t reach =
      mark.direction > 0 ? mark.position - sinceMark_.first : sinceMark_.last - mark.position;
  if (reach > std::ssize(mark.behind)) return false;
  for (std::int64_t back = 1; back <= reach; ++back) {
    const Symbol then = mark.behind[static_cast<std::size_t>(back - 1)];
    if (--mark.allowance < 0 || cells.at(cells.position() - back * mark.direction) != then) {
      return false;
    }
  }
  return true;
}

void DriftWatch::setMark(std::uint32_t place, int direction, const Cells& cells) {
  const auto lifetime = static_cast<std::int64_t>(steps_);
  staleAt_ = 2 * steps_;
  sinceMark_ = {cells.position(), cells.position()};
  mark_ = {place, cells.position(), direction, {}, lifetime};
  const std::int64_t kept = std::min(lifetime, used_.last - used_.first);
  requireMemory(static_cast<std::size_t>(kept) * sizeof(Symbol));
  mark_->behind.reserve(static_cast<std::size_t>(kept));
  for (std::int64_t back = 1; back <= kept; ++back) {
    if (back % 1024 == 0) poll();
    mark_->behind.push_back(cells.at(cells.position() - back * direction));
  }
}

}  // namespace ctchain::turing
