#include "chain/reduce/reduce.hpp"

#include <algorithm>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/data/read_source.hpp"
#include "chain/data/words.hpp"
#include "core/text/file.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag showFlag{"show", "",
                        "also run or solve the result, and add what happens as comments"};
constexpr Flag outputFlag{
    .name = "output", .value = "FILE", .help = "write to this file", .letter = 'o'};

// In the order of chain::HaltingSet.
constexpr std::string_view haltingSets[] = {"haltnil", "empty", "all", "equal"};

chain::Reduction reductionFor(const Arguments& arguments, const chain::Settings& settings) {
  const std::string& kind = arguments.operand(0, "KIND");
  const bool show = arguments.has(showFlag);
  if (kind == "pcp") {
    chain::Program machine =
        chain::makePlain(loadAs(chain::turingLanguage, arguments, settings, 1), settings);
    const chain::Inputs inputs = inputsFor(machine, arguments, arguments.operandsFrom(2), settings);
    return chain::reduceToPcp(machine, inputs, show, settings);
  }
  const auto* set = std::ranges::find(haltingSets, kind);
  const bool takesProgram = kind == "diagonal" || set != std::end(haltingSets);
  if (!takesProgram && kind != "intersection" && kind != "ambiguity") {
    chain::failUnknownName(
        "reduction", kind,
        {"diagonal", "haltnil", "empty", "all", "equal", "pcp", "intersection", "ambiguity"});
  }
  arguments.requireAtMost(2);
  if (arguments.has(flag::tape)) arguments.fail("--tape goes only with 'reduce pcp'");
  if (!takesProgram) {
    const auto reduce =
        kind == "ambiguity" ? chain::reduceToAmbiguity : chain::reduceToIntersection;
    Warnings warnings;
    chain::Reduction reduction =
        reduce(chain::readSource(arguments.operand(1, "FILE"), settings), warnings, show, settings);
    for (const Diagnostic& warning : warnings) tell(toString(warning));
    return reduction;
  }
  const chain::Program program = loadProgram(arguments, settings, 1);
  if (program.language != &chain::lisp0Language) {
    throw InputError("'reduce " + kind + "' takes a LISP0 program",
                     "compile it first, with --to lisp0");
  }
  if (kind == "diagonal") return chain::reduceDiagonal(program, show, settings);
  return chain::reduceSelfHalting(idAt<chain::HaltingSet>(set - haltingSets), program, show,
                                  settings);
}

std::string toText(const chain::Reduction& reduction) {
  std::string text = reduction.text + (reduction.findings.empty() ? "" : "\n");
  for (const std::string& finding : reduction.findings) text += "; " + finding + "\n";
  return text;
}

std::string toJson(const chain::Reduction& reduction) {
  JsonWriter writer;
  writer.beginObject(JsonWriter::Layout::Block)
      .key("outcome")
      .string(reduction.unfinished ? "unknown" : "value");
  writer.key("text").string(reduction.text).key("findings").beginArray(JsonWriter::Layout::Block);
  for (const std::string& finding : reduction.findings) writer.string(finding);
  return writer.end().end().take();
}

Status reduceFile(const Arguments& arguments) {
  const chain::Reduction reduction = reductionFor(arguments, settingsFrom(arguments));
  const std::string text = arguments.has(flag::json) ? toJson(reduction) : toText(reduction);
  const std::string path = arguments.value(outputFlag).value_or("-");
  if (path == "-") {
    print(text);
  } else if (!reduction.unfinished) {
    writeFile(path, text);
  }
  if (!reduction.unfinished) return Status::Success;
  tell(describeEnding({*reduction.unfinished}));
  return Status::Unknown;
}

}  // namespace

Command reduceCommand() {
  return {
      .name = "reduce",
      .usage = "KIND FILE [INPUT...]",
      .summary = "print a construction from the proofs of unsolvability",
      .description =
          "KIND is one of eight (report 8, 13 and 14). 'diagonal' makes the LISP0 program that a "
          "would-be halting decider is wrong about. 'haltnil' makes one that halts on NIL just "
          "when FILE halts on itself. Just then the same program is defined for every input "
          "('all'), is not defined for none ('empty'), and is the same function as one that always "
          "gives T ('equal', which makes the pair). "
          "'pcp' makes a correspondence problem that is solvable just when a "
          "Turing machine halts on the inputs. From such a problem, 'intersection' makes two "
          "grammars that share a word, and 'ambiguity' one that is ambiguous, just when it is "
          "solvable.",
      .examples =
          "ctchain reduce diagonal samples/would-be-decider.lisp0 --show\n"
          "ctchain reduce ambiguity samples/dominoes.pcp --show",
      .flags = {showFlag, outputFlag, flag::tape, flag::json, flag::lang, flag::entry, flag::start,
                flag::oneWay, flag::nondeterministic, flag::steps, flag::timeout, flag::memory},
      .run = reduceFile,
  };
}

}  // namespace ctchain::cli
