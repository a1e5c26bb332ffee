#include "chain/mark/mark.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/cli/table.hpp"
#include "chain/data/read_source.hpp"
#include "chain/data/words.hpp"
#include "chain/files/load.hpp"
#include "chain/languages/written.hpp"
#include "chain/mark/sheet.hpp"
#include "chain/mark/submissions.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

using mark::Verdict;

constexpr Flag sheetFlag{.name = "output",
                         .value = "FILE",
                         .help = "write the marks as CSV, or as JSON if the name ends in .json",
                         .letter = 'o'};
constexpr Flag casesOnlyFlag{"cases-only", "",
                             "judge by the cases alone: look for no smaller input and no proof"};
// These two have defaults of their own, as many runs are made and several at once.
constexpr Flag timeoutFlag{"timeout", "SECONDS",
                           "the most time for a run (default 0.5; 0 lifts the limit)"};
constexpr Flag memoryFlag{"memory", "MIB",
                          "the most memory for a file (default 1024; 0 lifts the limit)"};

constexpr std::size_t usualMebibytes = 1024;
constexpr std::size_t messageWidth = 100;

mark::Exercise exerciseFrom(const Arguments& arguments, chain::Settings& settings) {
  mark::Exercise exercise{
      .reference = loadFile(arguments.operand(0, "REFERENCE"), nullptr, settings),
      .coversAllInputs = !arguments.has(casesOnlyFlag)};
  chain::chooseData(exercise.reference, chain::Given::Unseen);
  if (arguments.has(timeoutFlag))
    exercise.patience.most = exercise.patience.proof = settings.limits.seconds;
  const chain::Level levels[] = {{exercise.reference.name, exercise.reference}};
  compareTermsByNormalForms(levels, arguments, settings);
  std::vector<chain::Case> listed = listedCases(arguments, levels, settings);
  std::vector<chain::Case> madeUp = randomCases(arguments, levels, settings);
  if (listed.empty() && madeUp.empty()) madeUp = chain::makeUpCases(levels, 0, settings);
  addQuestions(exercise, std::move(listed), std::move(madeUp), settings);
  return exercise;
}

Entry marked(Verdict verdict) {
  const Status status = verdict <= Verdict::Agree          ? Status::Success
                        : verdict == Verdict::Inconclusive ? Status::Unknown
                                                           : Status::Failure;
  return cli::marked(status, mark::verdictNames[indexOf(verdict)]);
}

std::string oneLine(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return printable(text);
}

std::string showMarks(std::span<const mark::Mark> marks, const mark::Exercise& exercise) {
  std::vector<Row> rows;
  for (const mark::Mark& mark : marks) {
    rows.push_back({{oneLine(mark.file)},
                    marked(mark.verdict),
                    {fmt::format("{}/{}", mark.passed, mark.cases)},
                    {shorten(oneLine(mark.message), messageWidth)}});
  }
  std::vector<std::string> tally;
  for (std::size_t verdict = 0; verdict < std::size(mark::verdictNames); ++verdict) {
    const auto count = std::ranges::count(marks, idAt<Verdict>(verdict), &mark::Mark::verdict);
    if (count > 0) tally.push_back(fmt::format("{} {}", count, mark::verdictNames[verdict]));
  }
  const auto undefined = std::ranges::count_if(
      exercise.questions,
      [](const mark::Question& question) { return question.answer.outcome == Outcome::Undefined; });
  const std::string remark =
      undefined == 0
          ? ""
          : fmt::format("; it is undefined on {}, where a file must be undefined too", undefined);
  return fmt::format("{} on {}{}\n\n{}\n{}: {}\n", inked(Ink::Bold, exercise.reference.name),
                     chain::counted(exercise.questions.size(), "case"), remark,
                     layOut({{"file"}, {"verdict"}, {"passed", Align::Right}, {"message"}}, rows),
                     chain::counted(marks.size(), "file"), chain::joined(tally, ", "));
}

// Without --church a number is a constant, on which a right program on numerals goes wrong.
bool mayWantNumerals(std::span<const mark::Mark> marks, const mark::Exercise& exercise) {
  const auto isTermThatFails = [](const mark::Mark& mark) {
    return mark.verdict == Verdict::Disagree &&
           chain::languageOfPath(mark.file) == &chain::lambdaLanguage &&
           (mark.got.starts_with("λ") || mark.got == "undefined");
  };
  return exercise.inputCount() > 0 && std::ranges::any_of(marks, isTermThatFails);
}

Status markFolder(const Arguments& arguments) {
  chain::Settings settings = settingsFrom(arguments);
  if (!arguments.has(memoryFlag)) settings.limits.mebibytes = usualMebibytes;
  const std::string sheet = arguments.value(sheetFlag).value_or("");
  const std::string own[] = {arguments.operand(0, "REFERENCE"), sheet,
                             arguments.value(flag::inputs).value_or("")};
  arguments.operand(1, "FILE or FOLDER to mark");
  if (chain::languageOfPath(sheet) != nullptr)
    arguments.fail(fmt::format("{} is the name of a program, not of a sheet of marks", sheet));
  const std::vector<std::string> files = mark::findSubmissions(arguments.operandsFrom(1), own);
  const std::optional<std::string> name = arguments.value(flag::lang);
  const chain::Language* language = name ? &chain::languageNamed(*name) : nullptr;
  const mark::Exercise exercise = exerciseFrom(arguments, settings);
  if (exercise.leftOut > 0) {
    tell(fmt::format("warning: the reference gives no answer on {}, so nobody is held to those\n",
                     chain::counted(exercise.leftOut, "made-up input")));
  }
  if (exercise.longerInputs) {
    tell(printable(fmt::format(
        "warning: {} does not say how many inputs it takes, and is given {}, though further ones "
        "change its answer, as {}\nhint: if it takes more, list some cases with --inputs\n",
        exercise.reference.name, exercise.inputCount(), mark::onInput(*exercise.longerInputs))));
  }

  const auto load = [&](const std::string& file, const chain::Settings& quiet) {
    mark::requireFile(file);
    Source source = chain::readSource(file, quiet);
    const Budget budget(quiet.limits);
    Warnings ignored;
    chain::Program program = chain::load(std::move(source), language, ignored, quiet.reading);
    if (arguments.has(flag::noMacros)) chain::refuseMacros(program);
    return program;
  };
  const auto [marks, interrupted] = markFiles(exercise, files, load, settings);
  const bool asJson = arguments.has(flag::json);
  if (asJson || sheet != "-") print(asJson ? toJson(marks, exercise) : showMarks(marks, exercise));
  if (!arguments.has(flag::church) && mayWantNumerals(marks, exercise))
    tell("hint: if the lambda terms are meant for Church numerals, add --church\n");
  if (interrupted) {
    tell(sheet.empty() ? "interrupted\n" : "interrupted, and nothing was written\n");
    return Status::Unknown;
  }
  if (sheet == "-") {
    if (!asJson) print(mark::toCsv(marks));
  } else if (!sheet.empty()) {
    writeFile(sheet,
              chain::hasExtension(sheet, ".json") ? toJson(marks, exercise) : mark::toCsv(marks));
    if (!asJson) print("wrote " + printable(sheet) + "\n");
  }
  return Status::Success;
}

}  // namespace

Command markCommand() {
  return {
      .name = "mark",
      .usage = "REFERENCE FILE_OR_FOLDER... [-o FILE]",
      .summary = "check a folder of programs against a reference",
      .description =
          "Runs each file, in whatever language, on the reference's inputs, which are made up "
          "unless --inputs lists them. A file that fails gets the smallest input found. One that "
          "passes is proved right for all inputs, where that can be done. The exit status is 0 "
          "when all are marked, whatever their verdicts.",
      .examples = "ctchain mark samples/class/larger.rm samples/class/handed-in -o marks.csv",
      .flags = {flag::inputs, flag::random, flag::seed, flag::compare, casesOnlyFlag,
                flag::noMacros, sheetFlag, flag::json, flag::lang, flag::entry, flag::start,
                flag::oneWay, flag::nondeterministic, flag::church, flag::strategy, flag::steps,
                timeoutFlag, memoryFlag},
      .run = markFolder,
  };
}

}  // namespace ctchain::cli
