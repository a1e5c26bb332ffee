#include <fmt/core.h>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/data/read_source.hpp"
#include "theory/pcp/parse.hpp"
#include "theory/pcp/print.hpp"
#include "theory/pcp/solve.hpp"

namespace ctchain::cli {
namespace {

std::string toJson(const pcp::Problem& problem, const Result<pcp::Solution>& result) {
  JsonWriter writer;
  writer.beginObject().key("outcome").string(chain::toString(result.outcome)).key("value");
  if (result.outcome == Outcome::Value) {
    writer.string(pcp::print(result.value)).key("solution").beginArray();
    for (const std::uint32_t index : result.value) writer.integer(index + 1);
    writer.end().key("word").string(pcp::wordOf(problem, result.value));
  } else {
    writer.null().key("reason").string(result.reason);
  }
  chain::writeSteps(writer, result.steps);
  return writer.end().take();
}

Status solveFile(const Arguments& arguments) {
  arguments.requireAtMost(1);
  const chain::Settings settings = settingsFrom(arguments);
  const Source source = chain::readSource(arguments.operand(0, "FILE"), settings);
  const Budget budget = settings.budgetFor("searching");
  Warnings warnings;
  const pcp::Problem problem = pcp::parse(source, warnings);
  for (const Diagnostic& warning : warnings) tell(toString(warning));
  const Result<pcp::Solution> result = pcp::solve(problem, settings.maxSteps);
  if (arguments.has(flag::json)) {
    print(toJson(problem, result));
  } else if (result.outcome == Outcome::Value) {
    print(pcp::print(result.value) + "\n");
  }
  if (result.outcome == Outcome::Undefined) tell(fmt::format("no solution: {}\n", result.reason));
  if (result.outcome == Outcome::Unknown) tell(describeEnding({result}));
  return statusOf(result.outcome);
}

}  // namespace

Command pcpCommand() {
  return {
      .name = "pcp",
      .usage = "FILE",
      .summary = "solve an instance of Post's correspondence problem",
      .description =
          "FILE has one pair of words a line, such as: ab bab^2. Prints a shortest solution, as "
          "the numbers of its "
          "pairs (report 14). The exit status is 3 if there provably is none, and 4 if the budget "
          "runs out first.",
      .examples = "ctchain pcp samples/dominoes.pcp",
      .flags = {flag::json, flag::steps, flag::timeout, flag::memory},
      .run = solveFile,
  };
}

}  // namespace ctchain::cli
