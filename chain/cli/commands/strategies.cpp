#include <fmt/core.h>

#include <map>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/cli/table.hpp"
#include "chain/inputs.hpp"
#include "chain/run.hpp"
#include "chain/theory_data.hpp"
#include "chain/words.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/run.hpp"

namespace ctchain::cli {
namespace {

using lambda::Strategy;

constexpr Strategy compared[] = {Strategy::ByValue, Strategy::ByName, Strategy::ByNeed};
constexpr std::size_t mostRows = 40;
constexpr std::size_t answerWidth = 24;

std::string_view nameOf(Strategy strategy) { return lambda::strategyNames[indexOf(strategy)]; }

std::string toTable(const lambda::Program& term, const std::vector<lambda::Run>& runs) {
  std::vector<Column> columns = {{"evaluations of"}};
  std::map<theory::ExpressionId, Row> arguments;
  Row steps = {{"steps", Ink::Bold}};
  Row answers = {{"answer", Ink::Bold}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const lambda::Run& run = runs[i];
    columns.push_back({fmt::format("by {}", nameOf(compared[i])), Align::Right});
    for (const lambda::ArgumentUse& use : run.arguments) {
      Row& row = arguments.try_emplace(use.argument, runs.size() + 1, Entry{"0"}).first->second;
      row[i + 1].text = chain::grouped(Count{use.evaluated});
    }
    steps.push_back({chain::grouped(run.steps)});
    answers.push_back(
        {run.outcome == Outcome::Value
             ? theory::abbreviate(run.value.expressions, run.value.root(), answerWidth)
             : std::string(chain::toString(run.outcome))});
  }
  std::vector<Row> rows;
  for (auto& [id, row] : arguments) {
    if (rows.size() == mostRows) break;
    row.front().text = theory::abbreviate(term.expressions, id, 50);
    rows.push_back(std::move(row));
  }
  const std::size_t leftOut = arguments.size() - rows.size();
  rows.insert(rows.end(), {steps, answers});
  return layOut(columns, rows) +
         (leftOut == 0
              ? ""
              : fmt::format("--json also has {}\n", chain::counted(leftOut, "other argument")));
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
  const lambda::Program term =
      chain::appliedTo(program.as<lambda::Program>(), chain::encodeInputs(program, inputs));
  std::vector<lambda::Run> runs;
  Status status = Status::Success;
  for (const Strategy strategy : compared) {
    const Budget budget = settings.budgetFor(fmt::format("reducing by {}", nameOf(strategy)));
    runs.push_back(lambda::run(term, strategy, {.maxSteps = settings.maxSteps}));
    if (runs.back().outcome != Outcome::Unknown) continue;
    tell(fmt::format("by {}, {}", nameOf(strategy), describeEnding({runs.back()})));
    status = Status::Unknown;
  }
  const Budget budget = settings.budgetFor("printing");
  print(arguments.has(flag::json) ? toJson(term, runs) : toTable(term, runs));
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
          "argument was evaluated, with the steps and the answer. A variable that is passed on "
          "counts as the argument that it stands for.",
      .examples = "ctchain strategies samples/arguments.lam",
      .flags = {flag::json, flag::lang, flag::steps, flag::timeout, flag::memory},
      .run = compareStrategies,
  };
}

}  // namespace ctchain::cli
