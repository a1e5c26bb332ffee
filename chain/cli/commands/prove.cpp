#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/check_table.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/cli/table.hpp"
#include "chain/data/words.hpp"
#include "chain/files/export_folder.hpp"
#include "chain/prove/against.hpp"
#include "chain/prove/coq/certificate.hpp"
#include "chain/prove/coq/certify.hpp"
#include "chain/prove/proof_report.hpp"
#include "chain/prove/translations.hpp"
#include "chain/routes/constructions.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

using chain::Standing;

constexpr Flag toFlag{"to", "LANG", "prove the way to this language instead", languageNames};
constexpr Flag smtFlag{"smt", "DIR", "also write the arithmetic obligations there, as SMT-LIB"};
constexpr Flag coqFlag{"coq", "DIR", "also write a Coq project there, which 'make -C DIR' checks"};
constexpr Flag certifyFlag{"certify", "", "let Coq check the proof, and give its verdict"};
constexpr Flag againstFlag{"against", "FILE2", "prove instead that FILE agrees with this program"};

Status statusOf(Standing standing) {
  if (standing == Standing::Proved) return Status::Success;
  return standing == Standing::Refuted ? Status::Failure : Status::Unknown;
}

Entry verdictOf(Standing standing) { return marked(statusOf(standing), toString(standing)); }

std::string nameOf(const chain::TranslationReport& step) {
  return fmt::format("{} → {}", step.levels[0].name, step.levels[1].name);
}

std::string showFailure(const chain::TranslationReport& step) {
  std::string text = fmt::format("\n{} is {}: {}\n{}", nameOf(step), toString(step.standing),
                                 step.reason, describePlaces(step.where));
  if (!step.counterexample) return printable(text);
  if (step.isRaw) text += "The input below is the machine's own data, as --raw takes it.\n";
  chain::CaseReport witness = *step.counterexample;
  witness.parting = {};
  return printable(text) + "\n" + showCase(witness, step.levels);
}

std::string showCertification(const chain::ProofReport& report) {
  const chain::Certification& coq = *report.certification;
  const Entry verdict = verdictOf(report.standing);
  if (!coq.certified) return verdictLine(verdict, printable(coq.objection));
  return fmt::format("Theorem equivalent : {}.\n\n{}", coq.theorem,
                     verdictLine(verdict, fmt::format("certified by Coq with no assumptions, in {}",
                                                      duration(coq.seconds))));
}

std::string showProofs(const chain::ProofReport& report, const std::string& name) {
  std::vector<Row> rows;
  std::string failures;
  std::size_t worst = 0;
  for (const chain::TranslationReport& step : report.translations) {
    const chain::Program& target = step.levels[1].program;
    const chain::Size size = target.language->size(target);
    rows.push_back({{nameOf(step)},
                    {step.levels[1].shortfall ? "" : chain::counted(size.count, size.unit)},
                    {duration(step.seconds), Ink::Faint},
                    verdictOf(step.standing)});
    if (step.standing != Standing::Proved) failures += showFailure(step);
    if (step.standing == report.standing) ++worst;
  }
  const std::vector<Column> columns = {
      {"translation"}, {"target", Align::Right}, {"time", Align::Right}, {"verdict"}};
  const std::string detail =
      report.standing == Standing::Proved
          ? fmt::format("{}; on every input, the levels give the same value or are all undefined",
                        chain::counted(rows.size(), "translation"))
          : fmt::format("{} of {}", worst, chain::counted(rows.size(), "translation"));
  return fmt::format("{}\n\n{}{}\n{}", inked(Ink::Bold, name), layOut(columns, rows), failures,
                     report.certification ? showCertification(report)
                                          : verdictLine(verdictOf(report.standing), detail));
}

void writeObligations(const std::string& folder, const chain::Obligations& obligations) {
  chain::makeFolder(folder);
  for (const auto& [name, text] : obligations.files)
    writeFile(fmt::format("{}/{}", folder, name), text);
  tell(fmt::format("wrote {} to {}\n", chain::counted(obligations.files.size(), "SMT-LIB file"),
                   folder));
}

std::string showAgreement(const chain::Agreement& agreement, std::span<const chain::Level> levels) {
  const Entry verdict = verdictOf(agreement.standing);
  if (agreement.counterexample) {
    return showCase(*agreement.counterexample, levels) + "\n" +
           verdictLine(verdict, "the two differ on the input above");
  }
  if (agreement.standing == Standing::Unproved)
    return verdictLine(verdict, printable(agreement.reason) + "; no difference was found");
  return verdictLine(
      verdict, printable(fmt::format(
                   "given {}, {} and {} always give the same value or are both undefined ({})",
                   chain::counted(agreement.inputCount, "input"), levels[0].name, levels[1].name,
                   chain::counted(agreement.cases, "case"))));
}

Status proveAgainst(const Arguments& arguments, const std::string& other) {
  for (const Flag& ofRoutes : {toFlag, certifyFlag, coqFlag, smtFlag, flag::route})
    arguments.forbidTogether(againstFlag, ofRoutes);
  const chain::Settings settings = settingsFrom(arguments);
  auto [program, second] = loadPair(arguments, other, settings);
  const std::vector<chain::Level> levels =
      chain::levelsAgainst(program, std::move(second), settings);
  const bool asJson = arguments.has(flag::json);
  const chain::Agreement agreement =
      chain::proveAgreement(levels, asJson ? 0 : shownWidth, settings, chain::AlsoTest::Yes);
  print(asJson ? chain::toJson(agreement, levels) : showAgreement(agreement, levels));
  if (!agreement.caveat.empty()) {
    tell(printable(fmt::format("warning: neither file says how many inputs it takes; {}\n",
                               agreement.caveat)));
  }
  return statusOf(agreement.standing);
}

void writeCoqProject(const std::string& folder, std::span<const chain::Level> levels,
                     const chain::Settings& settings) {
  const Budget budget = settings.budgetFor("writing the Coq project");
  chain::coq::writeProject(folder, chain::coq::certificateOf(levels));
  tell(printable(
      fmt::format("wrote a Coq project; check it with: make -C {}\n", chain::shellWord(folder))));
}

chain::coq::Workshop openWorkshop(chain::Settings settings) {
  settings.limits = chain::noLimits;
  const Budget budget = settings.budgetFor("compiling the proofs' library");
  return chain::coq::Workshop(
      [] { tell("compiling the proofs' library for this and later runs, in about a minute\n"); });
}

std::vector<chain::Level> levelsToProve(const Arguments& arguments,
                                        const chain::Settings& settings) {
  const std::optional<std::string> name = arguments.value(toFlag);
  if (!name) return loadLevels(arguments, settings);
  const chain::Language& to = chain::languageNamed(*name);
  const bool goesBack = &to == &chain::lisp0Language;
  std::vector<chain::Level> levels;
  if (chain::isFolder(arguments.operand(0, "FILE"))) {
    levels = loadLevels(arguments, settings);
  } else {
    const chain::Program program = loadProgram(arguments, settings);
    // From LISP0 to LISP0, the way leads round the whole circle.
    const bool goesRound = goesBack && program.language == &to;
    const chain::Language& end = goesRound ? chain::turingLanguage : to;
    levels = chain::levelsAlong(program, chain::constructionsFor(program), settings);
    chain::addLevels(levels, chain::findRoute(*program.language, end, settings.route), settings);
    if (!goesRound) return levels;
  }
  if (goesBack) {
    chain::addLevels(levels, chain::findRoute(levels.back().language(), to), settings);
    return levels;
  }
  const auto last = std::ranges::find_if(
      levels, [&](const chain::Level& level) { return &level.language() == &to; });
  if (last == levels.end()) arguments.fail(fmt::format("the folder has no level {}", to.name));
  levels.erase(last + 1, levels.end());
  return levels;
}

Status proveFile(const Arguments& arguments) {
  arguments.requireAtMost(1);
  if (const auto other = arguments.value(againstFlag)) return proveAgainst(arguments, *other);
  const chain::Settings settings = settingsFrom(arguments);
  const std::vector<chain::Level> levels = levelsToProve(arguments, settings);
  const std::optional<std::string> folder = arguments.value(smtFlag);
  const bool asJson = arguments.has(flag::json);
  chain::Obligations obligations;
  if (const auto project = arguments.value(coqFlag)) writeCoqProject(*project, levels, settings);
  chain::ProofReport report =
      chain::proveRoute(levels, asJson ? 0 : shownWidth, settings, folder ? &obligations : nullptr);
  if (arguments.has(certifyFlag) && !report.interrupted) {
    chain::coq::Workshop workshop = openWorkshop(settings);
    // The usual limit is meant for runs of our own engines.
    chain::Settings patient = settings;
    if (!arguments.has(flag::timeout)) patient.limits.seconds = 0;
    chain::coq::certify(report, levels, workshop, patient);
  }
  if (folder) writeObligations(*folder, obligations);
  const std::string name = displayName(arguments.operand(0, "FILE"));
  if (asJson) {
    print(chain::toJson(report));
  } else if (report.translations.empty()) {
    print(verdictLine(verdictOf(report.standing),
                      fmt::format("in {} {}", name, chain::nothingToProve)));
  } else {
    print(showProofs(report, name));
  }
  return statusOf(report.standing);
}

}  // namespace

Command proveCommand() {
  return {
      .name = "prove",
      .usage = "FILE",
      .summary = "check each translation of a program for all inputs",
      .description =
          "Proves that each translation on the way to the Turing machine gives the same value as "
          "its source, or is undefined with it, on every input. One that cannot be proved is "
          "refuted if an input is found on which the two differ, and else unproved. FILE may be a "
          "folder from 'export', whose stored programs are then used. With --certify, the verdict "
          "is Coq's, which has no time limit unless --timeout is given.",
      .examples =
          "ctchain prove samples/append.lisp0\nctchain prove samples/append.lisp0 --certify",
      .flags = {toFlag, certifyFlag, coqFlag, againstFlag, smtFlag, flag::json, flag::lang,
                flag::entry, flag::start, flag::oneWay, flag::nondeterministic, flag::route,
                flag::church, flag::strategy, flag::timeout, flag::memory},
      .run = proveFile,
      .unknownKey = "verdict",
      .unknownValue = "unproved",
  };
}

}  // namespace ctchain::cli
