#include "chain/languages/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag atFlag{"at", "LANG", "compile first, and run there", languageNames};
constexpr Flag traceFlag{"trace", "", "print each snapshot; with --json, as JSON Lines"};

// Solved loops would only hide the steps of a run that is short enough to read.
constexpr Count longestLiteralTrace = 1'000;
// A literal run writes its whole tape out first.
constexpr std::size_t mebibytesForTrial = 200;

bool isShort(const chain::Program& program, const chain::Inputs& inputs, chain::Settings settings) {
  const bool isCutShort = settings.maxSteps != 0 && settings.maxSteps <= longestLiteralTrace;
  if (!isCutShort) settings.maxSteps = longestLiteralTrace;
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

Status runProgram(const chain::Program& source, const chain::Language* level,
                  const Arguments& arguments, chain::Settings settings) {
  if (level == nullptr) {
    level = arguments.has(flag::route) ? &chain::turingLanguage : source.language;
  }
  chain::Program program = compileAsAsked(source, *level, arguments, settings);
  const chain::Inputs inputs = inputsFor(program, arguments, arguments.operandsFrom(1), settings);
  learnSymbols(program, inputs, settings);

  const bool asJson = arguments.has(flag::json);
  if (arguments.has(traceFlag)) {
    settings.literal = settings.literal || isShort(program, inputs, settings);
    settings.trace = asJson ? printTraceJson : printTraceText;
  }
  const chain::Run run = chain::run(program, inputs, settings);
  const chain::RunReport report = chain::describe(program, run, 0, settings);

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
  if (report.outcome != Outcome::Value) tell(describeEnding(report));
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
  const std::optional<std::string> at = arguments.value(atFlag);
  const chain::Language* level = at ? &chain::languageNamed(*at) : nullptr;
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
      .flags = {atFlag, flag::plain, flag::literal, traceFlag, flag::raw, flag::tape, flag::json,
                flag::lang, flag::entry, flag::all, flag::church, flag::start, flag::oneWay,
                flag::nondeterministic, flag::route, flag::strategy, flag::steps, flag::timeout,
                flag::memory},
      .run = runFile,
  };
}

}  // namespace ctchain::cli
