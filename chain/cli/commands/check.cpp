#include "chain/check/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/cli/check_table.hpp"
#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/files/export_folder.hpp"
#include "chain/prove/parting.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag againstFlag{
    "against", "FILE2",
    "compare with this program instead of the levels; without inputs, on made-up ones"};
constexpr Flag loopFlag{"loop", "",
                        "also translate the Turing machine back to LISP0, and run that"};
constexpr Flag folderFlag{
    .name = "output", .value = "DIR", .help = "the folder to write to", .letter = 'o'};

// A program may well run for ever on most inputs that it was not meant for.
constexpr double secondsForMadeUpInput = 1;

std::vector<chain::Level> levelsToCheck(const Arguments& arguments,
                                        const chain::Settings& settings) {
  if (const std::optional<std::string> other = arguments.value(againstFlag)) {
    arguments.forbidTogether(againstFlag, loopFlag);
    auto [program, second] = loadPair(arguments, *other, settings);
    return chain::levelsAgainst(program, std::move(second), settings);
  }
  std::vector<chain::Level> levels = loadLevels(arguments, settings);
  if (arguments.has(loopFlag)) {
    chain::addLevels(levels, chain::findRoute(chain::turingLanguage, chain::lisp0Language),
                     settings);
  }
  return levels;
}

bool loopFailsOnCodes(const chain::CheckReport& report) {
  const auto isCoded = [](const chain::Coding& coding) {
    return coding.rule == &chain::coding::codes;
  };
  const auto isUnfinished = [](const chain::CaseReport& item) {
    return !item.runs.empty() && item.runs.back().outcome == Outcome::Unknown;
  };
  const chain::Program& source = report.levels.front().program;
  return &source.language->domain(source) == &chain::lists &&
         std::ranges::any_of(report.levels.back().program.codings, isCoded) &&
         std::ranges::any_of(report.cases, isUnfinished);
}

bool makesUpCases(const Arguments& arguments) {
  return arguments.has(againstFlag) && arguments.operandsFrom(1).empty() &&
         !arguments.has(flag::tape) && !arguments.has(flag::inputs) && !arguments.has(flag::random);
}

std::vector<chain::Case> casesToCheck(const Arguments& arguments,
                                      std::span<const chain::Level> levels,
                                      const chain::Settings& settings) {
  if (makesUpCases(arguments)) return chain::makeUpCases(levels, seedFrom(arguments), settings);
  const chain::Program& program = levels.front().program;
  std::vector<chain::Case> cases;
  const std::span<const std::string> operands = arguments.operandsFrom(1);
  if (arguments.has(flag::tape)) {
    arguments.requireAtMost(1);
    if (&chain::domainOf(program) != &chain::tapes) {
      arguments.fail(fmt::format("{} takes {}, so --tape cannot be checked", program.name,
                                 chain::domainOf(program).name));
    }
    cases.push_back({tapesFrom(arguments)});
    chain::requireArity(program, cases.back().inputs.size());
  } else if (!operands.empty() || (!arguments.has(flag::inputs) && !arguments.has(flag::random))) {
    cases.push_back({chain::readInputs(operands, program, settings)});
  }
  for (const auto more : {listedCases, randomCases})
    std::ranges::move(more(arguments, levels, settings), std::back_inserter(cases));
  return cases;
}

void learnSymbols(std::vector<chain::Level>& levels, std::span<const chain::Case> cases,
                  const Arguments& arguments, const chain::Settings& settings) {
  if (arguments.has(againstFlag) || chain::isFolder(arguments.operand(0, "FILE"))) return;
  std::vector<chain::Inputs> inputs;
  for (const chain::Case& test : cases) inputs.push_back(test.inputs);
  chain::learnSymbols(levels, inputs, settings);
}

Status checkFile(const Arguments& arguments) {
  chain::Settings settings = settingsFrom(arguments);
  std::vector<chain::Level> levels = levelsToCheck(arguments, settings);
  compareTermsByNormalForms(levels, arguments, settings);
  const std::vector<chain::Case> cases = casesToCheck(arguments, levels, settings);
  learnSymbols(levels, cases, arguments, settings);
  chain::addLoopIfAlone(levels, cases, settings);
  if (makesUpCases(arguments) && cases.size() > 1 && !arguments.has(flag::timeout))
    settings.limits.seconds = secondsForMadeUpInput;
  const bool asJson = arguments.has(flag::json);
  chain::CheckReport report =
      chain::check(std::move(levels), cases, asJson ? 0 : shownWidth, settings, chain::findParting);
  if (makesUpCases(arguments)) chain::requireSomeValue(report);
  print(asJson ? chain::toJson(report) : showCheck(report));
  if (!asJson && arguments.has(loopFlag) && loopFailsOnCodes(report)) {
    print("hint: with --route direct the machine keeps lists as text, and needs no unary\n");
  }
  return statusOf(report.verdict);
}

Status exportFile(const Arguments& arguments) {
  const chain::Settings settings = settingsFrom(arguments);
  const std::string folder = arguments.required(folderFlag);
  std::vector<chain::Level> levels = loadLevels(arguments, settings);
  std::optional<chain::CheckReport> report;
  if (!arguments.operandsFrom(1).empty() || arguments.has(flag::tape)) {
    const std::vector<chain::Case> cases = casesToCheck(arguments, levels, settings);
    learnSymbols(levels, cases, arguments, settings);
    report = chain::check(levels, cases, 0, settings, chain::findParting);
    const std::vector<chain::RunReport>& runs = report->cases.front().runs;
    if (runs.empty() || chain::wasInterrupted(runs.back())) {
      throw Exhausted(Resource::Interrupt, "interrupted, and nothing was written");
    }
  }
  const chain::Exported exported = chain::writeExport(
      folder, levels, report ? std::optional(chain::toJson(*report)) : std::nullopt, settings);

  for (const std::string& path : exported.removed) {
    tell(fmt::format("removed {}, which an earlier export had left\n", path));
  }
  if (arguments.has(flag::json)) {
    JsonWriter writer;
    writer.beginObject();
    if (report) writer.key("verdict").string(chain::toString(report->verdict));
    if (exported.shortfall) writer.key("left_out").string(exported.shortfall->what());
    writer.key("files").beginArray();
    for (const std::string& path : exported.written) writer.string(path);
    print(writer.end().end().take());
  } else {
    if (report) print(showCheck(*report) + "\n");
    for (const std::string& path : exported.written) print("wrote " + printable(path) + "\n");
  }
  const Status status = report ? statusAfterWriting(report->cases.front()) : Status::Success;
  if (!exported.shortfall) return status;
  tell(describeShortfall(*exported.shortfall));
  return status == Status::Success ? Status::Unknown : status;
}

}  // namespace

Command checkCommand() {
  return {
      .name = "check",
      .usage = "FILE [INPUT...]",
      .summary = "run a program at every level, and compare the answers",
      .description =
          "Runs every level from FILE's own down to the Turing machine, and compares each with the "
          "one before. Two levels agree if they give the same value, with the same result if they "
          "accept or reject, or are both undefined. FILE may be a folder from 'export', whose "
          "stored programs are then used.",
      .examples =
          "ctchain check samples/append.lisp0 '((A B C) (D E F))'\n"
          "ctchain check samples/append.lisp0 --random 100 --seed 1",
      .flags = {againstFlag,
                flag::compare,
                flag::inputs,
                flag::random,
                flag::seed,
                loopFlag,
                flag::literal,
                flag::noMacros,
                flag::asInReport,
                flag::tape,
                flag::json,
                flag::lang,
                flag::entry,
                flag::church,
                flag::start,
                flag::oneWay,
                flag::nondeterministic,
                flag::route,
                flag::strategy,
                flag::steps,
                flag::timeout,
                flag::memory},
      .run = checkFile,
      .unknownKey = "verdict",
      .unknownValue = "inconclusive",
  };
}

Command exportCommand() {
  return {
      .name = "export",
      .usage = "FILE [INPUT...] -o DIR",
      .summary = "write every level of a program as JSON",
      .description =
          "Writes LEVEL.json into DIR for each level from FILE's own down to the Turing machine. "
          "With an input it also checks them, and writes the report as check.json. What an earlier "
          "export left in DIR is replaced.",
      .examples = "ctchain export samples/append.lisp0 '((A B C) (D E F))' -o append",
      .flags = {folderFlag, flag::tape, flag::json, flag::lang, flag::entry, flag::start,
                flag::oneWay, flag::nondeterministic, flag::route, flag::strategy, flag::steps,
                flag::timeout, flag::memory},
      .run = exportFile,
  };
}

}  // namespace ctchain::cli
