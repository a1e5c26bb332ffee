#include <fmt/core.h>

#include "chain/cli/check_table.hpp"
#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/view/page.hpp"
#include "chain/view/page_data.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag pageFlag{
    .name = "output", .value = "PAGE", .help = "the HTML file to write", .letter = 'o'};
constexpr Flag movesFlag{"moves", "N", "record at most N moves of each level (20000)"};

constexpr Count mostMoves = 1'000'000;

Status viewFile(const Arguments& arguments) {
  const chain::Settings settings = settingsFrom(arguments);
  const std::string path = arguments.required(pageFlag);
  const auto moves =
      static_cast<std::size_t>(arguments.number(movesFlag, mostMoves).value_or(view::usualMoves));
  if (moves == 0) arguments.fail("--moves needs a number above 0");
  std::vector<chain::Level> levels = loadLevels(arguments, settings);
  const std::optional<Exhausted> shortfall = levels.back().shortfall;
  if (shortfall && arguments.has(flag::tape)) throw Exhausted(*shortfall);
  chain::Program lowest = levels.back().program;
  const chain::Inputs inputs = inputsFor(lowest, arguments, arguments.operandsFrom(1), settings);
  if (arguments.has(flag::tape)) {
    // With a tape of its own, the machine has no input in common with the levels above.
    lowest.parent = nullptr;
    levels = chain::levelsOf(lowest);
  }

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
      .examples = "ctchain view samples/append.lisp0 '((A B C) (D E F))' -o append.html",
      .flags = {pageFlag, movesFlag, flag::literal, flag::tape, flag::lang, flag::entry,
                flag::route, flag::strategy, flag::steps, flag::timeout, flag::memory},
      .run = viewFile,
  };
}

}  // namespace ctchain::cli
