#include <fmt/core.h>

#include "chain/check/search.hpp"
#include "chain/cli/check_table.hpp"
#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/data/words.hpp"
#include "chain/files/export_folder.hpp"
#include "chain/languages/turing.hpp"
#include "chain/mark/mark.hpp"
#include "chain/view/page.hpp"
#include "chain/view/page_data.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag pageFlag{
    .name = "output", .value = "PAGE", .help = "the HTML file to write", .letter = 'o'};
constexpr Flag againstFlag{
    "against", "FILE2",
    "show this program beside FILE instead; without an input, on one where they part"};
constexpr Flag movesFlag{"moves", "N", "record at most N moves of each level (20000)"};

constexpr Count mostMoves = 1'000'000;
constexpr double secondsForMadeUpInput = 2;

struct Shown {
  std::vector<chain::Level> levels;
  chain::Inputs inputs;
};

Shown levelsToShow(const Arguments& arguments, const chain::Settings& settings) {
  std::vector<chain::Level> levels = loadLevels(arguments, settings);
  const std::optional<Exhausted> shortfall = levels.back().shortfall;
  const bool hasOwnTape =
      arguments.has(flag::tape) && chain::multitapeIn(levels.front().program) == nullptr;
  if (shortfall && hasOwnTape) throw Exhausted(*shortfall);
  chain::Program lowest = levels.back().program;
  const chain::Inputs inputs = inputsFor(lowest, arguments, arguments.operandsFrom(1), settings);
  if (hasOwnTape) {
    // With a tape of its own, the machine has no input in common with the levels above.
    lowest.parent = nullptr;
    levels = chain::levelsOf(lowest);
  }
  if (!chain::isFolder(arguments.operand(0, "FILE"))) {
    chain::learnSymbols(levels, {&inputs, 1}, settings);
  }
  return {levels, inputs};
}

// The input that `mark` would report, or failing that one of middling size.
chain::Inputs whereTheyPart(std::span<const chain::Level> levels, const chain::Settings& settings) {
  mark::Exercise exercise{levels.front().program};
  addQuestions(exercise, {}, chain::makeUpCases(levels, 0, settings), settings);
  const auto [mark, inputs] = judge(exercise, levels.back().program, settings);
  if (inputs) return *inputs;
  tell(mark.verdict == mark::Verdict::Proved
           ? "note: they are proved to agree on every input\n"
           : fmt::format("note: they part on none of {}\n",
                         chain::counted(mark.cases, "made-up input")));
  return exercise.questions[mark.cases / 4].test.inputs;
}

Shown rivalsToShow(const Arguments& arguments, chain::Settings& settings) {
  const auto [program, other] = loadPair(arguments, *arguments.value(againstFlag), settings);
  Shown shown{chain::levelsAgainst(program, other, settings)};
  compareTermsByNormalForms(shown.levels, arguments, settings);
  if (arguments.has(flag::tape) || !arguments.operandsFrom(1).empty()) {
    shown.inputs =
        inputsFor(shown.levels.front().program, arguments, arguments.operandsFrom(1), settings);
  } else {
    shown.inputs = whereTheyPart(shown.levels, settings);
    if (!arguments.has(flag::timeout)) settings.limits.seconds = secondsForMadeUpInput;
  }
  return shown;
}

Status viewFile(const Arguments& arguments) {
  chain::Settings settings = settingsFrom(arguments);
  const std::string path = arguments.required(pageFlag);
  const auto moves =
      static_cast<std::size_t>(arguments.number(movesFlag, mostMoves).value_or(view::usualMoves));
  if (moves == 0) arguments.fail("--moves needs a number above 0");
  const auto [levels, inputs] = arguments.has(againstFlag) ? rivalsToShow(arguments, settings)
                                                           : levelsToShow(arguments, settings);

  const chain::CaseReport report = chain::checkCase(levels, {inputs}, shownWidth, settings);
  for (const chain::RunReport& run : report.runs) {
    if (chain::wasInterrupted(run))
      throw Exhausted(run.resource, "interrupted, and nothing was written");
  }
  const std::string page = view::page(view::pageData(levels, inputs, report, moves, settings));
  if (path == "-") {
    print(page);
  } else {
    writeFile(path, page);
    print(fmt::format("{}\nwrote {}\n", showCase(report, levels), printable(path)));
  }
  return statusAfterWriting(report);
}

}  // namespace

Command viewCommand() {
  return {
      .name = "view",
      .usage = "FILE [INPUT...] -o PAGE",
      .summary = "write a web page that shows the levels side by side",
      .description =
          "Checks FILE on the input, and writes one HTML file that needs no server and no network. "
          "It lists each level's program, shows what became of what, and replays the runs in step. "
          "The exit status is that of 'check'.",
      .examples =
          "ctchain view samples/append.lisp0 '((A B C) (D E F))' -o append.html\n"
          "ctchain view samples/class/larger.rm --against samples/class/handed-in/01.s -o 01.html",
      .flags = {pageFlag, againstFlag, flag::compare, movesFlag, flag::literal, flag::tape,
                flag::lang, flag::entry, flag::church, flag::start, flag::oneWay,
                flag::nondeterministic, flag::route, flag::strategy, flag::steps, flag::timeout,
                flag::memory},
      .run = viewFile,
  };
}

}  // namespace ctchain::cli
