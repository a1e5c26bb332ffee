// What the Turing machine engines take and give.
#pragma once

#include <cstdint>

#include "core/flow/snapshot.hpp"
#include "core/run/outcome.hpp"
#include "turing/model/phrases.hpp"

namespace ctchain::turing {

/// Which of the counters B1, B2, ... in a loop's rule stands for the 1s just left of the head, for
/// a 1 under it, and for those just right of it. Past each blank lies the next. 0 is for none.
struct BlocksAtHead {
  std::uint32_t left = 0;
  std::uint32_t scanned = 0;
  std::uint32_t right = 0;
};

struct Snapshot {
  /// The index of a flow chart's command, or of the state of a machine from another tool.
  std::uint32_t place;
  const Tape& tape;
  /// Steps taken before this snapshot.
  Steps steps;
  /// Set if the move from here is a solved loop.
  const flow::SolvedLoop* loop = nullptr;
  BlocksAtHead blocks = {};
};

using Options = RunOptions<Snapshot>;

/// The value is the final tape. `place` is set on a halt too, and counts as a Snapshot's does: it
/// is the `halt` command, or the final state.
struct Run : Result<Tape> {
  /// Empty, unless the final tape repeats a word of several symbols too often to write out. Then
  /// this is the tape, and in the value each such word stands just twice.
  std::vector<Phrase> phrases;
};

/// Why a run is undefined, in the same words from every engine.
inline constexpr const char* jumpsInACircle =
    "never halts: it jumps in a circle without moving the head";
inline constexpr const char* repeatsItself = "never halts: the state and the tape repeat";
inline constexpr const char* driftsAway = "never halts: it repeats itself further along the tape";
inline constexpr const char* runsAway = "never halts: it moves over blanks for ever";
inline constexpr const char* loopsOverWords =
    "never halts: it is in a loop over repeated words that has no way out";
inline constexpr const char* runsOffTheEnd = "the program runs off its end";

}  // namespace ctchain::turing
