#include "chain/languages/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/languages/written.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag atFlag{"at", "LANG", "compile first, and run there", languageNames};
constexpr Flag traceFlag{"trace", "", "print each snapshot; with --json, as JSON Lines"};
constexpr Flag asWrittenFlag{"as-written", "",
                             "trace the instructions as FILE has them, with a macro as one"};
constexpr Flag singleStackFlag{"single-stack", "", "run as stack commands, on one stack"};

// Solved loops would only hide the steps of a run that is short enough to read.
constexpr Count longestLiteralTrace = 1'000;
// As written, many steps make one line.
constexpr Count longestLiteralTraceAsWritten = 200'000;
// A literal run writes its whole tape out first.
constexpr std::size_t mebibytesForTrial = 200;

bool isShort(const chain::Program& program, const chain::Inputs& inputs, chain::Settings settings,
             Count longest) {
  const bool isCutShort = settings.maxSteps != 0 && settings.maxSteps <= longest;
  if (!isCutShort) settings.maxSteps = longest;
  settings.literal = true;
  settings.limits.mebibytes = mebibytesForTrial;
  const chain::Run trial = chain::run(program, inputs, settings);
  if (chain::wasInterrupted(trial)) throw Exhausted(trial.resource, trial.reason);
  return trial.outcome != Outcome::Unknown || (isCutShort && trial.resource == Resource::Steps);
}

void printTraceText(const chain::TraceLine& line) { printWhileRead(printable(line.text()) + "\n"); }

void printTraceJson(const chain::TraceLine& line) {
  JsonWriter writer;
  chain::writeSteps(writer.beginObject(), line.steps);
  line.writeJson(writer);
  printWhileRead(writer.end().take());
}

// The language to run in, if the flags name one.
const chain::Language* levelAskedFor(const Arguments& arguments) {
  const std::optional<std::string> at = arguments.value(atFlag);
  const chain::Language* level = at ? &chain::languageNamed(*at) : nullptr;
  if (arguments.has(singleStackFlag)) {
    if (level != nullptr && level != &chain::stackLanguage)
      arguments.fail("--single-stack is for stack commands, so it takes no other --at");
    return &chain::stackLanguage;
  }
  return level == nullptr && arguments.has(flag::route) ? &chain::turingLanguage : level;
}

// Gives a line to tell, if the user's own program says more of why there is no value.
std::string traceBack(const chain::Program& program, const chain::Inputs& inputs,
                      const chain::Settings& settings, chain::RunReport& report) {
  if (report.outcome != Outcome::Undefined) return "";
  const std::optional<chain::RunReport> own = chain::failureAsWritten(program, inputs, settings);
  if (!own) return "";
  if (report.where.empty() || report.where.back().excerpt.empty())
    report.where.insert(report.where.end(), own->where.begin(), own->where.end());
  return own->reason == report.reason ? "" : fmt::format("in {}: {}\n", own->level, own->reason);
}

Status runProgram(const chain::Program& source, const chain::Language* level,
                  const Arguments& arguments, chain::Settings settings) {
  if (level == nullptr) level = source.language;
  const bool asWritten = arguments.has(asWrittenFlag);
  if (asWritten && level != source.language)
    arguments.fail("--as-written traces FILE itself, so it cannot run at another level");
  settings.singleStack = arguments.has(singleStackFlag);
  if (level == &chain::equationsLanguage && arguments.has(flag::strategy))
    settings.equationStrategy = settings.strategy;
  chain::Program program = compileAsAsked(source, *level, arguments, settings);
  const chain::Inputs inputs = inputsFor(program, arguments, arguments.operandsFrom(1), settings);
  learnSymbols(program, inputs, settings);

  const bool asJson = arguments.has(flag::json);
  if (arguments.has(traceFlag) || asWritten) {
    const Count longest = asWritten ? longestLiteralTraceAsWritten : longestLiteralTrace;
    settings.literal = settings.literal || isShort(program, inputs, settings, longest);
    settings.trace = asJson ? printTraceJson : printTraceText;
    if (asWritten) settings.trace = chain::traceAsWritten(program, settings.trace);
  }
  const chain::Run run = chain::run(program, inputs, settings);
  chain::RunReport report = chain::describe(program, run, 0, settings);
  const bool areOwnInputs =
      !arguments.has(flag::raw) && !(arguments.has(flag::tape) && level->takesTape);
  const std::string cause = areOwnInputs ? traceBack(program, inputs, settings, report) : "";

  if (asJson) {
    JsonWriter writer;
    chain::writeJson(writer.beginObject(), report);
    print(writer.end().take());
  } else if (report.outcome == Outcome::Value) {
    print(report.value);
    print("\n");
    if (run.result && run.remark.empty()) tell(fmt::format("{}\n", toString(*run.result)));
    if (!run.remark.empty()) tell(printable(run.remark) + "\n");
  } else if (arguments.has(flag::all)) {
    print(fmt::format("{}\n", chain::toString(report.outcome)));
  }
  if (report.outcome != Outcome::Value) tell(describeEnding(report) + printable(cause));
  if (!report.decoded) {
    tell(fmt::format("warning: {} should give {}, but this answer is not the code of any\n",
                     program.name, chain::domainOf(program).name));
  }
  if (arguments.has(flag::all) && chain::wasInterrupted(report))
    throw Exhausted(report.resource, report.reason);
  return statusOf(report.outcome);
}

Status runFile(const Arguments& arguments) {
  arguments.forbidTogether(flag::all, flag::entry);
  const chain::Settings settings = settingsFrom(arguments);
  const chain::Language* level = levelAskedFor(arguments);
  const chain::Program source = loadProgram(arguments, settings);
  if (!arguments.has(flag::all)) return runProgram(source, level, arguments, settings);

  Status status = Status::Success;
  chain::Program part = source;
  for (std::size_t index = 0;; ++index) {
    std::any syntax = source.language->part(source, index);
    if (!syntax.has_value()) return status;
    part.syntax = std::make_shared<const std::any>(std::move(syntax));
    status = std::max(status, runProgram(part, level, arguments, settings));
  }
}

}  // namespace

Command runCommand() {
  return {
      .name = "run",
      .usage = "FILE [INPUT...]",
      .summary = "run a program, at its own level or another",
      .description =
          "Runs FILE on the inputs, and prints the answer alone. Several inputs to a LISP0 program "
          "become one list. @PATH reads an input from a file.",
      .examples =
          "ctchain run samples/append.lisp0 '(A B C)' '(D E F)'\n"
          "ctchain run samples/append.lisp0 '(A B C)' '(D E F)' --at turing",
      .flags = {atFlag,          flag::plain,      flag::literal,
                traceFlag,       asWrittenFlag,    flag::noMacros,
                singleStackFlag, flag::asInReport, flag::raw,
                flag::tape,      flag::json,       flag::lang,
                flag::entry,     flag::all,        flag::church,
                flag::start,     flag::oneWay,     flag::nondeterministic,
                flag::route,     flag::strategy,   flag::steps,
                flag::timeout,   flag::memory},
      .run = runFile,
  };
}

}  // namespace ctchain::cli
