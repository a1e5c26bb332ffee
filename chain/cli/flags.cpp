#include "chain/cli/flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "chain/check/search.hpp"
#include "chain/cli/console.hpp"
#include "chain/data/read_source.hpp"
#include "chain/data/words.hpp"
#include "chain/files/export_folder.hpp"
#include "chain/files/load.hpp"
#include "chain/languages/written.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr std::size_t mostWarningsShown = 20;
constexpr Count mostRandomCases = 1'000'000;
constexpr Count mostMebibytes = Count{1} << 40;

/// Those that make up a chain::Reading.
constexpr const Flag* readingFlags[] = {&flag::entry, &flag::church, &flag::all,
                                        &flag::start, &flag::oneWay, &flag::nondeterministic};

double parseSeconds(const std::string& text) {
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (!text.empty() && end == text.c_str() + text.size() && seconds >= 0) return seconds;
  throw InputError(fmt::format("--timeout takes a number of seconds, not '{}'", shorten(text)),
                   "for example 2.5, or 0 for no limit");
}

std::vector<std::string> strategyNames() {
  return {std::begin(lambda::strategyNames), std::end(lambda::strategyNames)};
}

std::vector<std::string> comparedNames() {
  return {std::begin(chain::comparedNames), std::end(chain::comparedNames)};
}

// The index of `name` among the flag's choices.
std::size_t choiceOf(const Flag& flag, const std::string& name) {
  const std::vector<std::string> names = flag.choices();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    chain::failUnknownName(&flag == &flag::compare ? "part to compare" : flag.name, name, names);
  return static_cast<std::size_t>(found - names.begin());
}

void warnOfIdleStrategy(const chain::Program& program, const Arguments& arguments,
                        const chain::Settings& settings) {
  if (program.language == &chain::equationsLanguage &&
      settings.equationStrategy == settings.strategy)
    return;
  const auto isTerm = [](const chain::Program& level) { return level.language->hasStrategy; };
  if (arguments.has(flag::strategy) && std::ranges::none_of(chain::lineage(program), isTerm)) {
    tell(
        "warning: --strategy has no effect, as there is no lambda term, and no run of equations "
        "at their own level\n");
  } else if (arguments.has(flag::church) &&
             arguments.value(flag::strategy).value_or("normal") != "normal") {
    tell("warning: --strategy has no effect, as --church reduces to the normal form\n");
  }
}

void warnOfIdleSchemes(const chain::Program& program) {
  const auto hasScheme = [](const chain::Program& level) {
    return level.translation != nullptr && level.translation->hasReportScheme;
  };
  if (std::ranges::none_of(chain::lineage(program), hasScheme)) {
    tell("warning: --as-in-report has no effect, as this takes neither 10.4 nor 11\n");
  }
}

void requireHeeded(const chain::Reading& reading, const chain::Program& program,
                   const chain::Program& other) {
  for (const auto& [name, value] : reading) {
    if (chain::heeds(program, name) || chain::heeds(other, name)) continue;
    throw InputError(fmt::format("--{} does not apply to {}, which is in {}", name, program.name,
                                 program.source ? program.language->title : "JSON"));
  }
}

chain::Program loadOperand(const Arguments& arguments, const chain::Settings& settings,
                           std::size_t index) {
  const std::optional<std::string> name = arguments.value(flag::lang);
  chain::Program program = loadFile(arguments.operand(index, "FILE"),
                                    name ? &chain::languageNamed(*name) : nullptr, settings);
  if (arguments.has(flag::noMacros)) chain::refuseMacros(program);
  chain::chooseData(program, arguments.has(flag::tape)
                                 ? chain::Given::Tape
                                 : chain::kindOfInputs(arguments.operandsFrom(index + 1)));
  return program;
}

}  // namespace

std::vector<std::string> languageNames() {
  std::vector<std::string> names;
  for (const chain::Language* language : chain::allLanguages()) names.emplace_back(language->name);
  return names;
}

namespace flag {
constinit const Flag lang{"lang", "LANG", "the language of FILE, whatever its name", languageNames};
constinit const Flag entry{"entry", "NAME", "the definition in FILE to take as the program"};
constinit const Flag church{"church", "",
                            "take and print a lambda term's numbers as Church numerals"};
constinit const Flag all{"all", "", "run each term of a lambda file, and print one answer a line"};
constinit const Flag route{"route", "ROUTE", "the way to the Turing machine", chain::routeNames};
constinit const Flag strategy{
    "strategy", "STRATEGY",
    "how a lambda term is reduced (default need), or equations are run (default value)",
    strategyNames};
constinit const Flag compare{
    "compare", "PART", "what to compare of a machine that decides (default both)", comparedNames};
constinit const Flag json{"json", "", "report in JSON"};
constinit const Flag literal{"literal", "", "take every step, and solve no loops"};
constinit const Flag noMacros{"no-macros", "", "refuse an S program that uses a macro"};
constinit const Flag asInReport{"as-in-report", "",
                                "compile by the report's own schemes of 10.4 and 11"};
constinit const Flag raw{"raw", "",
                         "take and print the machine's own data, such as codes of lists"};
constinit const Flag tape{
    .name = "tape",
    .value = "TEXT",
    .help =
        "a Turing machine's starting tape: the head is on its first cell, and a "
        "space is a blank; give it again for the next tape",
    .repeats = true};
constinit const Flag start{"start", "STATE", "the state that a Turing machine starts in"};
constinit const Flag oneWay{"one-way", "",
                            "a Turing machine's tapes end at the input's first cell"};
constinit const Flag nondeterministic{"nondeterministic", "",
                                      "a Turing machine's rules for the same symbol are choices"};
constinit const Flag plain{"plain", "",
                           "make a Turing machine deterministic, with one two-way tape"};
constinit const Flag inputs{"inputs", "LIST",
                            "take cases from this file, one a line: INPUT... [=> EXPECTED]"};
constinit const Flag random{"random", "N", "make up N different inputs"};
constinit const Flag seed{"seed", "K", "which random sequence to use (default 0)"};
constinit const Flag steps{"steps", "N", "the most steps for a run (default 0, no limit)"};
constinit const Flag timeout{"timeout", "SECONDS",
                             "the most time for a run (default 10; 0 lifts the limit)"};
constinit const Flag memory{"memory", "MIB", "the most memory (default 4096; 0 lifts the limit)"};
}  // namespace flag

chain::Settings settingsFrom(const Arguments& arguments) {
  chain::Settings settings;
  if (const auto text = arguments.value(flag::timeout)) {
    settings.limits.seconds = parseSeconds(*text);
  }
  if (const auto mebibytes = arguments.number(flag::memory, mostMebibytes)) {
    settings.limits.mebibytes = static_cast<std::size_t>(*mebibytes);
  }
  settings.maxSteps = arguments.number(flag::steps, maxExactSteps).value_or(0);
  settings.literal = arguments.has(flag::literal);
  settings.countsSteps = arguments.has(flag::json);
  for (const Flag* given : readingFlags) {
    if (auto value = arguments.value(*given)) settings.reading.emplace(given->name, *value);
  }
  settings.asInReport = arguments.has(flag::asInReport);
  if (const auto name = arguments.value(flag::route)) {
    settings.route = chain::routeNames()[choiceOf(flag::route, *name)];
  }
  if (const auto name = arguments.value(flag::strategy)) {
    settings.strategy = static_cast<lambda::Strategy>(choiceOf(flag::strategy, *name));
  }
  if (const auto name = arguments.value(flag::compare)) {
    settings.compared = static_cast<chain::Compared>(choiceOf(flag::compare, *name));
  }
  if (showsProgress()) settings.onProgress = showProgress;
  return settings;
}

chain::Program loadFile(const std::string& path, const chain::Language* language,
                        const chain::Settings& settings) {
  if (chain::isFolder(path)) {
    throw InputError(fmt::format("{} is a folder", path), "name a file in it");
  }
  Source source = chain::readSource(path, settings);
  const Budget budget = settings.budgetFor("reading " + source.name());
  Warnings warnings;
  chain::Program program = chain::load(std::move(source), language, warnings, settings.reading);
  const std::size_t shown = std::min(warnings.size(), mostWarningsShown);
  for (std::size_t i = 0; i < shown; ++i) tell(toString(warnings[i]));
  if (shown < warnings.size()) {
    tell(fmt::format("and {}\n", chain::counted(warnings.size() - shown, "more warning")));
  }
  return program;
}

chain::Program loadProgram(const Arguments& arguments, const chain::Settings& settings,
                           std::size_t index) {
  chain::Program program = loadOperand(arguments, settings, index);
  requireHeeded(settings.reading, program, program);
  return program;
}

std::pair<chain::Program, chain::Program> loadPair(const Arguments& arguments,
                                                   const std::string& path,
                                                   const chain::Settings& settings) {
  chain::Program program = chain::isFolder(arguments.operand(0, "FILE"))
                               ? loadLevels(arguments, settings).front().program
                               : loadOperand(arguments, settings, 0);
  chain::Program other = loadFile(path, nullptr, settings);
  requireHeeded(settings.reading, program, other);
  return {std::move(program), std::move(other)};
}

chain::Program compileAsAsked(const chain::Program& program, const chain::Language& language,
                              const Arguments& arguments, const chain::Settings& settings) {
  chain::Program result = chain::compile(program, language, settings);
  if (arguments.has(flag::plain)) result = chain::makePlain(result, settings);
  warnOfIdleStrategy(result, arguments, settings);
  if (settings.asInReport) warnOfIdleSchemes(result);
  return result;
}

chain::Program loadAs(const chain::Language& language, const Arguments& arguments,
                      const chain::Settings& settings, std::size_t index) {
  return compileAsAsked(loadProgram(arguments, settings, index), language, arguments, settings);
}

std::vector<chain::Level> loadLevels(const Arguments& arguments, const chain::Settings& settings) {
  const std::string& path = arguments.operand(0, "FILE");
  if (!chain::isFolder(path)) {
    const chain::Program program = loadProgram(arguments, settings);
    warnOfIdleStrategy(program, arguments, settings);
    return chain::levelsAlong(program, chain::routeDown(program, settings.route), settings);
  }
  for (const Flag* unused : {&flag::lang, &flag::route, &flag::entry, &flag::church, &flag::start,
                             &flag::oneWay, &flag::nondeterministic}) {
    if (!arguments.has(*unused)) continue;
    arguments.fail(fmt::format("--{} does not apply to a folder of stored programs", unused->name));
  }
  std::vector<std::string> warnings;
  std::vector<chain::Level> levels = chain::loadExport(path, settings, warnings);
  for (const std::string& warning : warnings) tell("warning: " + printable(warning) + "\n");
  return levels;
}

void compareTermsByNormalForms(std::span<const chain::Level> levels, const Arguments& arguments,
                               chain::Settings& settings) {
  if (!chain::areTerms(levels) || arguments.has(flag::strategy)) return;
  settings.strategy = lambda::Strategy::Normal;
  settings.countsSteps = false;  // so that --json does not change a verdict
}

chain::Inputs inputsFor(chain::Program& program, const Arguments& arguments,
                        std::span<const std::string> words, const chain::Settings& settings) {
  const std::optional<std::string> tape = arguments.value(flag::tape);
  const bool takesTape = program.language->takesTape;
  if (arguments.has(flag::raw) || (tape && takesTape)) {
    program = chain::withoutCodings(std::move(program));
    if (!tape) return chain::readInputs(words, program, settings);
  }
  const chain::Program source = chain::lineage(program).front();
  if (!tape) return chain::readInputs(words, source, settings);

  if (!takesTape && &chain::domainOf(program) != &chain::tapes) {
    throw InputError(
        fmt::format("--tape is for a Turing machine, but this is {}", program.language->title),
        source.language == program.language ? "add --at turing" : "");
  }
  if (!words.empty()) arguments.fail("--tape is the whole input, so no other can be given");
  chain::Inputs tapes = tapesFrom(arguments);
  if (tapes.size() > 1 && !takesTape) chain::requireArity(program, tapes.size());
  return tapes;
}

chain::Inputs tapesFrom(const Arguments& arguments) {
  chain::Inputs tapes;
  for (const std::string& text : arguments.values(flag::tape)) {
    tapes.push_back(chain::tapes.parse(Source("--tape", text)));
  }
  return tapes;
}

void learnSymbols(chain::Program& program, const chain::Inputs& inputs,
                  const chain::Settings& settings) {
  std::vector<chain::Level> levels = chain::levelsOf(program);
  const auto known = levels.front().program.syntax;
  chain::learnSymbols(levels, {&inputs, 1}, settings);
  if (levels.back().shortfall) throw Exhausted(*levels.back().shortfall);
  if (levels.front().program.syntax != known) program = levels.back().program;
}

std::vector<chain::Case> listedCases(const Arguments& arguments,
                                     std::span<const chain::Level> levels,
                                     const chain::Settings& settings) {
  const std::optional<std::string> path = arguments.value(flag::inputs);
  if (!path) return {};
  const Source list = chain::readSource(*path, settings);
  const Budget budget = settings.budgetFor("reading " + list.name());
  return chain::readCases(list, levels.front().program, &levels.back().program);
}

std::vector<chain::Case> randomCases(const Arguments& arguments,
                                     std::span<const chain::Level> levels,
                                     const chain::Settings& settings) {
  const std::optional<Count> count = arguments.number(flag::random, mostRandomCases);
  if (!count && arguments.has(flag::seed)) arguments.fail("--seed goes with --random");
  if (!count) return {};
  if (*count == 0) arguments.fail("--random needs a number above 0");
  const Budget budget = settings.budgetFor("making up inputs");
  std::vector<chain::Case> cases;
  for (chain::Inputs& inputs : chain::makeUpInputs(levels, *count, seedFrom(arguments)))
    cases.push_back({std::move(inputs)});
  return cases;
}

std::uint64_t seedFrom(const Arguments& arguments) {
  return static_cast<std::uint64_t>(arguments.number(flag::seed, UINT64_MAX).value_or(0));
}

}  // namespace ctchain::cli
