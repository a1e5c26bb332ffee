#include <fmt/core.h>

#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/files/artifact.hpp"
#include "chain/files/format.hpp"

#include "core/text/file.hpp"

namespace ctchain::cli {
namespace {

std::vector<std::string> formatNames() {
  std::vector<std::string> names;
  for (const chain::Format& format : chain::allFormats()) names.emplace_back(format.name);
  return names;
}

constexpr Flag toFlag{"to", "LANG", "the language to compile to", languageNames};
constexpr Flag outputFlag{
    .name = "output",
    .value = "FILE",
    .help = "write to this file, whose extension can stand for --to or --format",
    .letter = 'o'};
constexpr Flag formatFlag{"format", "FORMAT", "how to write it", formatNames};
constexpr Flag inputFlag{.name = "input",
                         .value = "INPUT",
                         .help =
                             "in another tool's format, carry this input's starting tape; "
                             "give it once for each input",
                         .repeats = true};
constexpr Flag flowChartFlag{"flow-chart", "",
                             "in a figure, draw a Turing machine's commands and not its states"};

const chain::Language& targetOf(const Arguments& arguments, const chain::Format& format,
                                const std::string& path) {
  const chain::Language* ofPath = chain::languageOfPath(path);
  const chain::Language* target = format.language != nullptr ? format.language : ofPath;
  if (target == nullptr && arguments.has(flag::plain)) target = &chain::turingLanguage;
  if (target == nullptr || arguments.has(toFlag)) {
    target = &chain::languageNamed(arguments.required(toFlag));
  }
  if (format.language != nullptr && format.language != target) {
    throw InputError(
        fmt::format("the format {} is only for {}", format.name, format.language->title),
        fmt::format("use --to {}", format.language->name));
  }
  if (ofPath != nullptr && ofPath != target && format.name != "json") {
    tell(fmt::format("warning: by its extension {} will be read as {}; {} stands for {}\n", path,
                     ofPath->name, target->extension, target->name));
  }
  return *target;
}

// Without --to, a figure is of the format's usual language, or else of the file's own.
chain::Program programToDraw(const Arguments& arguments, const chain::Format& format,
                             const chain::Settings& settings) {
  if (const std::optional<std::string> name = arguments.value(toFlag))
    return loadAs(chain::languageNamed(*name), arguments, settings);
  const chain::Program program = loadProgram(arguments, settings);
  const chain::Language& own = *program.language;
  const bool isOwn = format.language == nullptr || arguments.has(flowChartFlag);
  if (!isOwn && &own != format.language && own.flowChart != nullptr) {
    tell(fmt::format("note: this draws {}; --to {} draws the program's own flow chart\n",
                     format.language->title, own.name));
  }
  return compileAsAsked(program, isOwn ? own : *format.language, arguments, settings);
}

Status compileFile(const Arguments& arguments) {
  arguments.requireAtMost(1);
  const chain::Settings settings = settingsFrom(arguments);
  const std::string path = arguments.value(outputFlag).value_or("-");
  const std::optional<std::string> name = arguments.value(formatFlag);
  const chain::Format& format = name ? chain::formatNamed(*name) : chain::formatOfPath(path);
  const bool isFigure = format.draw != nullptr;
  if (arguments.has(flowChartFlag) && !isFigure)
    arguments.fail("--flow-chart goes with --format dot or tikz");
  const bool hasStart = arguments.has(inputFlag) || arguments.has(flag::tape);
  if (hasStart && format.language == nullptr && !isFigure) {
    throw InputError(fmt::format("the format {} carries no input", format.name),
                     "--input and --tape go with another tool's format");
  }

  chain::Program program = isFigure
                               ? programToDraw(arguments, format, settings)
                               : loadAs(targetOf(arguments, format, path), arguments, settings);
  std::optional<chain::Inputs> start;
  chain::Program runnable = program;
  if (hasStart) {
    start = inputsFor(runnable, arguments, arguments.values(inputFlag), settings);
    learnSymbols(program, *start, settings);
  }

  std::string text;
  Warnings warnings;
  {
    const Budget budget = settings.budgetFor("printing");
    if (start) start = chain::encodeInputs(runnable, std::move(*start));
    text = isFigure ? format.draw(chain::figureOf(program, start, arguments.has(flowChartFlag)),
                                  warnings)
                    : format.write(program, start, warnings);
  }
  for (const Diagnostic& warning : warnings) tell(toString(warning));
  path == "-" ? print(text) : writeFile(path, text);
  return Status::Success;
}

Status expandFile(const Arguments& arguments) {
  arguments.requireAtMost(1);
  const chain::Settings settings = settingsFrom(arguments);
  const chain::Program program = loadProgram(arguments, settings);
  const Budget budget = settings.budgetFor("printing");
  print(chain::toText(program));
  return Status::Success;
}

}  // namespace

Command compileCommand() {
  return {
      .name = "compile",
      .usage = "FILE --to LANG [-o FILE]",
      .summary = "translate a program to another language",
      .description =
          "Compiles FILE and prints the result. A program compiled from one over lists remembers "
          "that, so alone it still takes and gives lists. If the command fails, an existing output "
          "file stays as it was.",
      .examples =
          "ctchain compile samples/append.lisp0 --to register\n"
          "ctchain compile samples/append.lisp0 --to turing -o append.json\n"
          "ctchain compile samples/square-root.rm -o square-root.tex",
      .flags = {toFlag, flag::plain, outputFlag, formatFlag, flowChartFlag, inputFlag, flag::tape,
                flag::lang, flag::entry, flag::start, flag::oneWay, flag::nondeterministic,
                flag::route, flag::asInReport, flag::noMacros, flag::strategy, flag::timeout,
                flag::memory},
      .run = compileFile,
  };
}

Command expandCommand() {
  return {
      .name = "expand",
      .usage = "FILE",
      .summary = "print a program without its sugar or macros",
      .description =
          "Prints FILE as the machine sees it: LISP0 without LET, ready to be used as data, and a "
          "flow chart as numbered commands.",
      .examples = "ctchain expand samples/append.lisp0",
      .flags = {flag::lang, flag::entry, flag::start, flag::oneWay, flag::nondeterministic,
                flag::timeout, flag::memory},
      .run = expandFile,
  };
}

}  // namespace ctchain::cli
