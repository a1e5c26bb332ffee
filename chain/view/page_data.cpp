#include "chain/view/page_data.hpp"

#include <algorithm>
#include <numeric>

#include "chain/view/alignment.hpp"
#include "chain/view/listing.hpp"
#include "chain/view/recording.hpp"
#include "chain/view/space_time.hpp"
#include "chain/view/tape_layout.hpp"

namespace ctchain::view {
namespace {

using Indices = std::vector<std::uint32_t>;

/// In the order of StateKind.
constexpr const char* kindNames[] = {"none",  "calls", "terms", "stacks", "variables",
                                     "lists", "codes", "tape",  "text",   "tapes"};

void writeIndices(JsonWriter& json, const char* key, const Indices& indices) {
  json.key(key).beginArray();
  for (const std::uint32_t index : indices) json.integer(index);
  json.end();
}

// Each state is its length, and then a position and a value for each entry that has changed.
void writeStates(JsonWriter& json, const std::vector<Move>& moves) {
  json.key("states").beginArray();
  const Indices none;
  const Indices* before = &none;
  for (const Move& move : moves) {
    json.beginArray().integer(std::ssize(move.state));
    for (std::uint32_t index = 0; index < move.state.size(); ++index) {
      if (index < before->size() && (*before)[index] == move.state[index]) continue;
      json.integer(index).integer(move.state[index]);
    }
    json.end();
    before = &move.state;
  }
  json.end();
}

void writeRecording(JsonWriter& json, const Recording& recording, const Indices& starts) {
  json.key("recording").beginObject().key("kind").string(kindNames[indexOf(recording.kind)]);
  json.key("cut").string(recording.cut).key("names").beginArray();
  for (const std::string& name : recording.names) json.string(name);
  json.end();
  writeIndices(json, "starts", starts);
  json.key("places").beginArray();
  for (const Move& move : recording.moves) json.integer(move.place);
  json.end().key("steps").beginArray();
  for (const Move& move : recording.moves) json.string(toString(move.steps));
  json.end().key("loops").beginObject();
  for (std::size_t index = 0; index < recording.moves.size(); ++index) {
    if (const auto& loop = recording.moves[index].loop) {
      writeIndices(json, std::to_string(index).c_str(), {loop->rule, loop->turns});
    }
  }
  json.end();
  writeStates(json, recording.moves);
  json.end();
}

void writeSummary(JsonWriter& json, const chain::Program& program, const chain::RunReport& run) {
  const chain::Size size = program.language->size(program);
  const chain::Translation* maker = program.translation;
  const bool isConstructed = maker != nullptr && !maker->level.empty();
  json.key("name").string(isConstructed ? maker->level : program.language->name);
  json.key("title").string(isConstructed ? maker->title : program.language->title);
  json.key("size").integer(static_cast<std::int64_t>(size.count)).key("unit").string(size.unit);
  json.key("steps").string(toString(run.steps)).key("outcome").string(chain::toString(run.outcome));
  const bool hasLayout = program.map && program.map->textHints.contains("layout");
  json.key("layout").string(hasLayout ? program.map->textHints.at("layout") : "");
  json.key("ending").string(run.outcome == Outcome::Value ? valueOf(run) : run.reason);
  if (run.result) json.key("result").string(toString(*run.result));
}

// The page is worth having without its picture, so only an interrupt stops it here.
std::optional<SpaceTime> pictureOf(const Recording& recording, const chain::Settings& settings) {
  if (!recording.startTape) return std::nullopt;
  try {
    const Budget budget = settings.budgetFor("drawing the tape");
    return drawSpaceTime(recording.machine->table(recording.names), *recording.startTape,
                         settings.maxSteps);
  } catch (const Exhausted& error) {
    if (error.resource == Resource::Interrupt) throw;
    return std::nullopt;
  }
}

// A program that is not kept in step with others is best watched step by step, if the page can hold
// that.
chain::Settings settingsFor(std::span<const chain::Level> levels, const chain::RunReport& run,
                            std::size_t mostMoves, chain::Settings settings) {
  settings.literal |= (levels.size() == 1 || areRivals(levels)) && run.outcome == Outcome::Value &&
                      run.steps.exact && run.steps.count < mostMoves;
  return settings;
}

}  // namespace

std::string pageData(std::span<const chain::Level> levels, const chain::Inputs& inputs,
                     const chain::CaseReport& report, std::size_t mostMoves,
                     const chain::Settings& settings) {
  const std::optional<Exhausted> shortfall = levels.back().shortfall;
  levels = chain::levelsAtHand(levels);
  ValueTable values;
  std::vector<Recording> recordings;
  // Of the levels from the first that is replayed.
  std::vector<Indices> parents;
  // Programs that were written apart take a move each at every moment.
  const bool isAgainst = chain::areRivals(levels);
  std::vector<Indices> starts;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    const chain::Program& program = levels[level].program;
    Recording recording =
        record(program, inputs, settingsFor(levels, report.runs[level], mostMoves, settings),
               mostMoves, values);
    if (isAgainst) {
      starts.emplace_back(recording.moves.size() + 1);
      std::iota(starts.back().begin(), starts.back().end(), 0);
    } else if (!parents.empty()) {
      const Budget budget = settings.budgetFor("aligning the levels");
      parents.push_back(align(recordings.back(), recording, program));
      if (parents.back().size() < recording.moves.size()) {
        recording.moves.resize(parents.back().size());
        recording.cut = "the level above is recorded no further";
      }
      TapeLayout(recordings.back(), program).nameBlocks(recording, parents.back());
    } else if (!recording.moves.empty()) {
      parents.emplace_back(recording.moves.size());
    }
    recordings.push_back(std::move(recording));
  }
  const std::optional<SpaceTime> picture =
      isAgainst ? std::nullopt : pictureOf(recordings.back(), settings);

  const Budget budget = settings.budgetFor("writing the page");
  if (!isAgainst) starts = timeline(parents);
  starts.insert(starts.begin(), levels.size() - starts.size(), Indices{0});
  JsonWriter json;
  json.beginObject().key("file").string(levels.front().program.name);
  json.key("input").string(report.input).key("verdict").string(chain::toString(report.verdict));
  if (isAgainst) json.key("against").boolean(true);
  if (report.compared != chain::Compared::Both)
    json.key("compared").string(chain::comparedNames[indexOf(report.compared)]);
  if (shortfall) json.key("leftOut").string(shortfall->what());
  values.writeJson(json);
  if (picture) writeJson(json.key("picture"), *picture);
  json.key("levels").beginArray();
  for (std::size_t level = 0; level < levels.size(); ++level) {
    writeSummary(json.beginObject(), levels[level].program, report.runs[level]);
    if (isAgainst) json.key("file").string(levels[level].name);
    writeListing(json.key("listing"), levels[level].program);
    writeRecording(json, recordings[level], starts[level]);
    json.end();
  }
  return json.end().end().take();
}

}  // namespace ctchain::view
