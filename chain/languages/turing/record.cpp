// A Turing machine's tape as the viewer keeps it.
#include <algorithm>

#include "chain/languages/recorder.hpp"
#include "chain/languages/turing.hpp"
#include "turing/engines/engine.hpp"
#include "turing/multitape/run.hpp"

namespace ctchain::chain {
namespace {

constexpr std::size_t blocksEachSide = 32;

// The input may bring symbols that the machine does not mention.
turing::Alphabet symbolsInUse(const Program& machine, const Inputs& inputs) {
  turing::Alphabet alphabet = alphabetOf(machine);
  startingTapes(machine, encodeInputs(machine, inputs), alphabet);
  return alphabet;
}

std::optional<std::int64_t> firstCounterOf(const turing::Snapshot& snapshot) {
  const auto& [left, scanned, right] = snapshot.tape;
  if (snapshot.blocks.right == 0) return std::nullopt;
  const auto blanksIn = [](const turing::Block& block) {
    const bool counts = block.symbol == turing::blank && block.length.isSmall();
    return counts ? static_cast<std::int64_t>(block.length.small()) : 0;
  };
  if (!left.empty()) {
    std::int64_t counter = snapshot.blocks.left;
    for (const turing::Block& block : left) counter -= blanksIn(block);
    return counter;
  }
  if (scanned != turing::blank) return snapshot.blocks.scanned;
  if (right.empty()) return std::nullopt;
  return snapshot.blocks.right + blanksIn(right.front());
}

// Each blank ends a counter, so n blanks in a row enclose n - 1 that are 0.
std::vector<std::uint32_t> countersOn(const turing::Tape& tape, view::ValueTable& values) {
  std::vector<std::uint32_t> counters;
  for (const turing::Block& block : contentsOf(tape)) {
    if (block.symbol != turing::blank) {
      counters.push_back(values.add(block.length));
    } else if (block.length <= view::mostVariables) {
      counters.resize(counters.size() + block.length.small() - 1);
    }
    if (counters.size() > view::mostVariables) break;
  }
  return counters;
}

std::vector<std::uint32_t> stateOf(const turing::Tape& tape, const turing::BlocksAtHead& blocks,
                                   view::ValueTable& values) {
  const auto left = static_cast<std::uint32_t>(std::min(tape.left.size(), blocksEachSide));
  const std::size_t right = std::min(tape.right.size(), blocksEachSide);
  std::vector<std::uint32_t> state = {left,
                                      left < tape.left.size(),
                                      right < tape.right.size(),
                                      blocks.left,
                                      blocks.scanned,
                                      blocks.right,
                                      0};
  const auto add = [&](const turing::Block& block) {
    state.insert(state.end(), {indexOf(block.symbol), values.add(block.length)});
  };
  for (std::size_t index = left; index-- > 0;) add(tape.left[index]);
  add({tape.scanned, 1});
  for (std::size_t index = 0; index < right; ++index) add(tape.right[index]);
  return state;
}

view::Move moveOfTapes(Recorder& recorder, const turing::MultiSnapshot& snapshot) {
  if (recorder.begins(view::StateKind::Tapes)) {
    recorder.recording.names = symbolsInUse(recorder.program, recorder.inputs);
  }
  view::Move move{indexOf(snapshot.state), snapshot.steps};
  for (const turing::Tape& tape : snapshot.tapes) {
    const std::vector<std::uint32_t> state = stateOf(tape, {}, recorder.values);
    move.state.push_back(static_cast<std::uint32_t>(state.size()));
    move.state.insert(move.state.end(), state.begin(), state.end());
  }
  return move;
}

view::Move moveOf(Recorder& recorder, const turing::Snapshot& snapshot) {
  const turing::Tape& tape = snapshot.tape;
  const Program& program = recorder.program;
  if (recorder.begins(view::StateKind::Tape)) {
    recorder.recording.machine = program.as<turing::Machine>();
    recorder.recording.names = symbolsInUse(program, recorder.inputs);
    recorder.recording.startTape = tape;
  }
  view::Move move{snapshot.place, snapshot.steps, stateOf(tape, snapshot.blocks, recorder.values),
                  recorder.loopOf(snapshot.loop)};
  if (program.parent && program.parent->language == &simpleLanguage) {
    move.counters = countersOn(tape, recorder.values);
  }
  move.firstCounter = firstCounterOf(snapshot);
  return move;
}

}  // namespace

void recordTape(Recorder& recorder, const TraceLine& line) {
  recordWith<turing::Snapshot, moveOf>(recorder, line);
  recordWith<turing::MultiSnapshot, moveOfTapes>(recorder, line);
}

}  // namespace ctchain::chain
