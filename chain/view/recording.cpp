#include "chain/view/recording.hpp"

#include "chain/languages/run.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::view {
namespace {

void recordText(chain::Recorder& recorder, const chain::TraceLine& line) {
  recorder.recording.kind = StateKind::Text;
  recorder.recording.moves.push_back(
      {line.place, line.steps, {recorder.values.add(shorten(line.text(), chain::recordedWidth))}});
}

}  // namespace

Recording record(const chain::Program& program, const chain::Inputs& inputs,
                 chain::Settings settings, std::size_t mostMoves, ValueTable& values) {
  chain::Recorder recorder{program, inputs, values};
  Recording& recording = recorder.recording;
  const auto take = program.language->record != nullptr ? program.language->record : recordText;
  settings.trace = [&](const chain::TraceLine& line) {
    if (take != recordText && !line.snapshot.has_value()) return;  // a remark, and no move
    if (recording.moves.size() == mostMoves) {
      throw Exhausted(Resource::Steps, "--moves makes a page that holds more");
    }
    take(recorder, line);
  };
  // Not chain::run, as an answer that cannot be decoded does not cut the run that gave it.
  const Budget budget = settings.budgetFor("recording " + std::string(program.language->name));
  Ending ending;
  recordEnding(ending, [&] {
    ending = program.language->run(program, chain::encodeInputs(program, inputs), settings);
  });
  if (chain::wasInterrupted(ending)) throw Exhausted(ending.resource, ending.reason);
  if (ending.outcome == Outcome::Unknown) recording.cut = ending.reason;
  if (recording.kind == StateKind::Terms && ending.place)
    recording.moves.back().place = *ending.place;
  return std::move(recording);
}

}  // namespace ctchain::view
