// The part of toDeterministic that tells whether a branch has come to a configuration again.
#pragma once

#include <functional>
#include <span>

#include "turing/multitape/builder.hpp"
#include "turing/multitape/undoable.hpp"

namespace ctchain::turing {

/// For a source with k tapes, the check needs k + 1 more after the log.
constexpr std::size_t tapesWithRepeatCheck(std::size_t tapeCount) { return 2 * tapeCount + 2; }

/// A way into the check, for when a step that may cycle has just led to `state` of the source.
struct RepeatCheckUse {
  State state;
  /// It has no rules yet.
  State entry;
  State ifNew;
};

/// The log is the tape after the source's. It holds the `marks` of the `steps` that the branch has
/// taken, and its head is just after them. The check leaves all tapes as it found them.
void addRepeatCheck(Builder& code, std::span<const UndoableStep> steps,
                    std::span<const Symbol> marks, std::span<const RepeatCheckUse> uses,
                    State ifRepeated);

}  // namespace ctchain::turing
