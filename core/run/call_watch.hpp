// Finds a call that leads to itself, and so never returns, by Brent's method.
//
// One call in progress is watched, and each new call is compared with it. When the watched call
// returns, the next takes its place, so the watch moves outwards until it is on one that never
// does. It also moves on whenever the run has doubled in length, to get past a loop's lead-in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace ctchain {

template <class Call>
class CallWatch {
 public:
  /// A call that has not returned, or null.
  Call* watched() { return active_ ? &call_ : nullptr; }

  /// Whether the call made after `steps` steps is to be watched.
  bool wantsAnother(std::uint64_t steps) {
    if (steps < nextMove_) return !active_;
    nextMove_ = 2 * steps;
    return true;
  }

  /// `depth` counts what waits for the call.
  void watch(Call call, std::size_t depth) {
    call_ = std::move(call);
    depth_ = depth;
    active_ = true;
  }

  void returnFrom(std::size_t depth) {
    if (depth <= depth_) active_ = false;
  }

 private:
  Call call_{};
  std::size_t depth_ = 0;
  bool active_ = false;
  std::uint64_t nextMove_ = 0;
};

}  // namespace ctchain
