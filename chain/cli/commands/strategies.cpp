#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/cli/table.hpp"
#include "chain/data/theory_data.hpp"
#include "chain/data/words.hpp"
#include "chain/languages/inputs.hpp"
#include "chain/languages/run.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/run.hpp"

namespace ctchain::cli {
namespace {

using lambda::Strategy;

constexpr Strategy compared[] = {Strategy::ByValue, Strategy::ByName, Strategy::ByNeed};
constexpr std::size_t mostRows = 40;
constexpr std::size_t answerWidth = 24;

std::string_view nameOf(Strategy strategy) { return lambda::strategyNames[indexOf(strategy)]; }

// Two arguments may have the same text, but never the same place.
std::string placeOf(theory::ExpressionId id, const chain::Program& program,
                    std::span<const theory::ExpressionId> inputSites) {
  const theory::Expressions& own = program.as<lambda::Program>().expressions;
  if (indexOf(id) >= own.size()) {
    return fmt::format("input {}",
                       std::ranges::lower_bound(inputSites, id) - inputSites.begin() + 1);
  }
  if (!program.source || own[id].span.end == 0) return fmt::format("#{}", indexOf(id) + 1);
  const Diagnostic spot = diagnose(Severity::Error, *program.source, own[id].span, "");
  return fmt::format("{}:{}", spot.line, spot.column);
}

std::string notesOn(const std::vector<lambda::Run>& runs, std::size_t leftOut) {
  std::string notes = "\nAn argument's counts are: times evaluated in all / times passed.\n";
  if (leftOut > 0)
    notes += fmt::format("--json also has {}.\n", chain::counted(leftOut, "other argument"));
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (runs[i].outcome != Outcome::Undefined) continue;
    notes +=
        fmt::format("By {} it is undefined: {}\n", nameOf(compared[i]), printable(runs[i].reason));
  }
  return notes;
}

std::string toTable(const chain::Program& program, const lambda::Program& term,
                    std::size_t inputCount, const std::vector<lambda::Run>& runs) {
  std::vector<Column> columns = {{"argument"}, {"at"}};
  const std::size_t firstCount = columns.size();
  std::map<theory::ExpressionId, Row> arguments;
  Row steps = {{"steps", Ink::Bold}, {}};
  Row answers = {{"answer", Ink::Bold}, {}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const lambda::Run& run = runs[i];
    columns.push_back({fmt::format("by {}", nameOf(compared[i])), Align::Right});
    for (const lambda::ArgumentUse& use : run.arguments) {
      Row& row = arguments.try_emplace(use.argument, firstCount + runs.size(), Entry{"0 / 0"})
                     .first->second;
      row[firstCount + i].text = fmt::format("{} / {}", chain::grouped(Count{use.evaluated}),
                                             chain::grouped(Count{use.passed}));
    }
    steps.push_back({chain::grouped(run.steps)});
    answers.push_back(
        {run.outcome == Outcome::Value
             ? theory::abbreviate(run.value.expressions, run.value.root(), answerWidth)
             : std::string(chain::toString(run.outcome))});
  }
  const std::vector<theory::ExpressionId> inputSites = lambda::outerApplications(term, inputCount);
  std::vector<Row> rows;
  for (auto& [id, row] : arguments) {
    if (rows.size() == mostRows) break;
    row[0].text = theory::abbreviate(term.expressions, id, 50);
    row[1] = {placeOf(id, program, inputSites), Ink::Faint};
    rows.push_back(std::move(row));
  }
  const std::size_t leftOut = arguments.size() - rows.size();
  rows.insert(rows.end(), {steps, answers});
  return layOut(columns, rows) + notesOn(runs, leftOut);
}

std::string toJson(const lambda::Program& term, const std::vector<lambda::Run>& runs) {
  JsonWriter writer;
  writer.beginObject(JsonWriter::Layout::Block)
      .key("strategies")
      .beginArray(JsonWriter::Layout::Block);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const lambda::Run& run = runs[i];
    writer.beginObject(JsonWriter::Layout::Block).key("strategy").string(nameOf(compared[i]));
    writer.key("outcome").string(chain::toString(run.outcome)).key("value");
    run.outcome == Outcome::Value ? writer.string(chain::toString(chain::fromTerm(run.value)))
                                  : writer.null();
    if (run.outcome != Outcome::Value) writer.key("reason").string(run.reason);
    chain::writeSteps(writer, run.steps);
    writer.key("arguments").beginArray(JsonWriter::Layout::Block);
    for (const lambda::ArgumentUse& use : run.arguments) {
      chain::writeJson(writer.beginObject(), term, use);
      writer.end();
    }
    writer.end().end();
  }
  return writer.end().end().take();
}

Status compareStrategies(const Arguments& arguments) {
  const chain::Settings settings = settingsFrom(arguments);
  const chain::Program program = loadAs(chain::lambdaLanguage, arguments, settings);
  const chain::Inputs inputs = chain::readInputs(arguments.operandsFrom(1), program, settings);
  const chain::Inputs coded = chain::encodeInputs(program, inputs);
  const lambda::Program term = chain::appliedTo(program.as<lambda::Program>(), coded);
  std::vector<lambda::Run> runs;
  Status status = Status::Success;
  for (const Strategy strategy : compared) {
    const Budget budget = settings.budgetFor(fmt::format("reducing by {}", nameOf(strategy)));
    runs.push_back(
        lambda::runOnInputs(term, coded.size(), strategy, {.maxSteps = settings.maxSteps}));
    if (runs.back().outcome != Outcome::Unknown) continue;
    tell(fmt::format("by {}, {}", nameOf(strategy), describeEnding({runs.back()})));
    status = Status::Unknown;
  }
  const Budget budget = settings.budgetFor("printing");
  print(arguments.has(flag::json) ? toJson(term, runs)
                                  : toTable(program, term, coded.size(), runs));
  return status;
}

}  // namespace

Command strategiesCommand() {
  return {
      .name = "strategies",
      .usage = "FILE [INPUT...]",
      .summary = "count how often a lambda term's arguments are evaluated",
      .description =
          "Reduces the term by value, by name and by need (report 3.2.4). Shows how often each "
          "argument was evaluated and passed, with the steps and the answer. A variable that is "
          "passed on "
          "counts as the argument that it stands for.",
      .examples = "ctchain strategies samples/arguments.lam",
      .flags = {flag::json, flag::lang, flag::entry, flag::steps, flag::timeout, flag::memory},
      .run = compareStrategies,
  };
}

}  // namespace ctchain::cli
