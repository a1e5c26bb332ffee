// What a language needs to turn its engine's snapshots into the moves that the viewer replays.
#pragma once

#include "chain/data/recording.hpp"
#include "chain/data/value_table.hpp"
#include "chain/languages/language.hpp"
#include "core/flow/snapshot.hpp"

namespace ctchain::chain {

/// The page cuts a term or a line of text that is longer than this.
inline constexpr std::size_t recordedWidth = 400;

struct Recorder {
  const Program& program;
  /// The user's, not yet coded.
  const Inputs& inputs;
  view::ValueTable& values;
  view::Recording recording = {};
  /// For languages of functions: the moves, from 1, of the calls that have not returned.
  std::vector<std::uint32_t> openCalls = {};

  /// Sets the recording's kind, and tells whether this is its first move.
  bool begins(view::StateKind kind) {
    recording.kind = kind;
    return recording.moves.empty();
  }

  std::optional<view::Move::Loop> loopOf(const flow::SolvedLoop* loop) {
    if (loop == nullptr) return std::nullopt;
    return view::Move::Loop{values.add(loop->rule), values.add(loop->turns),
                            loop->turns.isSmall() ? loop->turns.small() : UINT64_MAX};
  }
};

/// For Language::record.
template <class Snapshot, view::Move (*moveOf)(Recorder&, const Snapshot&)>
void recordWith(Recorder& recorder, const TraceLine& line) {
  if (const auto* snapshot = std::any_cast<const Snapshot*>(&line.snapshot)) {
    recorder.recording.moves.push_back(moveOf(recorder, **snapshot));
  }
}

}  // namespace ctchain::chain
