#include "chain/languages/run.hpp"

#include <fmt/core.h>

#include <cmath>

#include "chain/languages/written.hpp"

namespace ctchain::chain {
namespace {

void decodeAnswer(const Codings& codings, Run& run) {
  for (auto coding = codings.rbegin(); coding != codings.rend() && run.decoded; ++coding) {
    if (coding->rule->takeResult != nullptr) {
      run.result = coding->rule->takeResult(run.value);
      run.remark.clear();  // it spoke of the machine that only carried the result
    }
    if (coding->rule->decode == nullptr) continue;
    std::optional<Value> decoded = coding->rule->decode(run.value, *coding);
    run.decoded = decoded.has_value();
    if (decoded) run.value = std::move(*decoded);
  }
}

// The user's inputs were counted for the program that the user named, which may be another.
void requireFit(const Program& program, const Inputs& coded) {
  const bool isTape = !coded.empty() && std::holds_alternative<TapeText>(coded.front());
  if (isTape && program.language->takesTape) return;
  if (program.language->arity(program).most == Arity::unlimited) return;
  requireArity(withoutCodings(program), coded.size());
}

std::string_view toString(Resource resource) {
  switch (resource) {
    case Resource::Time: return "time";
    case Resource::Memory: return "memory";
    case Resource::Steps: return "steps";
    case Resource::Interrupt: return "interrupt";
    case Resource::Size: break;
  }
  return "size";
}

void writeDetail(JsonWriter& writer, const Detail& detail) {
  writer.key(detail.name);
  if (detail.items.empty()) {
    writer.string(detail.text);
    return;
  }
  writer.beginArray();
  for (const std::string& item : detail.items) writer.string(item);
  writer.end();
}

}  // namespace

Run run(const Program& program, Inputs inputs, const Settings& settings) {
  const Budget budget = settings.budgetFor(fmt::format("running {}", program.language->name));
  Run result;
  recordEnding(result, [&] {
    checkBudget();
    inputs = encodeInputs(program, std::move(inputs));
    requireFit(program, inputs);
    static_cast<Answer&>(result) = program.language->run(program, inputs, settings);
    if (result.outcome == Outcome::Value) decodeAnswer(program.codings, result);
  });
  if (wasInterrupted(result)) setInterrupted(false);
  result.seconds = budget.elapsedSeconds();
  return result;
}

std::vector<Location> locate(const Program& program, std::uint32_t index) {
  std::vector<Location> locations;
  for (const Program* level = &program; level != nullptr; level = level->parent.get()) {
    const std::optional<Place> place = placeAsWritten(*level, index);
    if (!place) break;
    Location& location = locations.emplace_back();
    location = {std::string(level->language->name), place->text};
    if (place->span && level->source) {
      const Diagnostic spot = diagnose(Severity::Error, *level->source, *place->span, "");
      location.place = fmt::format("{}:{}:{}{}{}", spot.file, spot.line, spot.column,
                                   place->text.empty() ? "" : ", ", place->text);
      location.excerpt = spot.excerpt;
    }
    if (!level->map || index >= level->map->origins.size()) break;
    const std::uint32_t origin = level->map->origins[index];
    if (origin == 0) break;
    index = origin - 1;
  }
  return locations;
}

RunReport describe(const Program& program, const Run& run, std::size_t width,
                   const Settings& settings) {
  RunReport report{run,        std::string(program.language->name), "", run.decoded, run.seconds,
                   run.details};
  report.result = run.result;
  const Budget budget = settings.budgetFor("printing");
  recordEnding(report, [&] {
    if (run.outcome == Outcome::Value) {
      report.value = width == 0 ? toString(run.value) : abbreviate(run.value, width);
    } else if (run.place) {
      report.where = locate(program, *run.place);
      if (run.outcome == Outcome::Undefined && isPastTheEnd(program, *run.place))
        report.reason = "the program runs off its end";
    }
  });
  if (wasInterrupted(report)) setInterrupted(false);
  if (report.outcome != run.outcome) report.reason += " while printing the answer";
  return report;
}

void writeSteps(JsonWriter& writer, const Steps& steps) {
  writer.key("steps");
  if (!steps.exact) writer.null().key("steps_bound");
  writer.string(ctchain::toString(steps));
}

void writeSeconds(JsonWriter& writer, double seconds) {
  writer.key("seconds").real(std::round(seconds * 1e6) / 1e6);
}

void writeJson(JsonWriter& writer, const RunReport& report) {
  writer.key("level").string(report.level);
  writer.key("outcome").string(toString(report.outcome));
  writer.key("value");
  report.outcome == Outcome::Value ? writer.string(report.value) : writer.null();
  if (report.result && report.outcome == Outcome::Value)
    writer.key("result").string(toString(*report.result));
  if (report.isCut) writer.key("value_is_cut").boolean(true);
  if (!report.decoded) writer.key("decoded").boolean(false);
  writeSteps(writer, report.steps);
  for (const Detail& detail : report.details) writeDetail(writer, detail);
  writeSeconds(writer, report.seconds);
  if (report.outcome == Outcome::Value) return;
  writer.key("reason").string(report.reason);
  if (report.outcome == Outcome::Unknown) writer.key("limit").string(toString(report.resource));
  writeJson(writer.key("where"), report.where);
}

void writeJson(JsonWriter& writer, std::span<const Location> locations) {
  writer.beginArray();
  for (const Location& location : locations) {
    writer.beginObject().key("level").string(location.level);
    writer.key("place").string(location.place).end();
  }
  writer.end();
}

std::string_view toString(Outcome outcome) {
  if (outcome == Outcome::Value) return "value";
  return outcome == Outcome::Undefined ? "undefined" : "unknown";
}

}  // namespace ctchain::chain
