#include "chain/reduce/reduce.hpp"

#include <fmt/format.h>

#include "chain/languages/turing.hpp"
#include "lisp0/print.hpp"
#include "lisp0/run.hpp"
#include "theory/pcp/from_turing.hpp"
#include "theory/pcp/parse.hpp"
#include "theory/pcp/print.hpp"
#include "theory/pcp/solve.hpp"
#include "theory/reductions/grammars.hpp"
#include "theory/reductions/halting.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;

Result<Datum> runAndReport(const std::string& what, const lisp0::Program& program,
                           const Datum& input, const Settings& settings, Reduction& reduction) {
  const Budget budget = settings.budgetFor("running " + what);
  Result<Datum> result = lisp0::run(program, input, {.maxSteps = settings.maxSteps});
  if (result.outcome == Outcome::Unknown) reduction.unfinished = result;
  reduction.findings.push_back(
      result.outcome == Outcome::Value
          ? fmt::format("{} halts, and gives {}", what, lisp0::abbreviate(result.value))
          : fmt::format("{} is {}: {}", what,
                        result.outcome == Outcome::Unknown ? "unknown" : "undefined",
                        result.reason));
  return result;
}

std::optional<pcp::Solution> solveAndReport(const pcp::Problem& problem, const Settings& settings,
                                            Reduction& reduction) {
  const Budget budget = settings.budgetFor("searching");
  const Result<pcp::Solution> result = pcp::solve(problem, settings.maxSteps);
  if (result.outcome == Outcome::Value) {
    reduction.findings.push_back("a shortest solution: " + pcp::print(result.value));
    return result.value;
  }
  if (result.outcome == Outcome::Unknown) reduction.unfinished = result;
  reduction.findings.push_back(
      (reduction.unfinished ? "no solution was found: " : "there is no solution: ") +
      result.reason);
  return std::nullopt;
}

// f(p) never looks at its input, so one run tells of them all.
std::string membership(HaltingSet set, bool halts) {
  const bool isMember = halts != (set == HaltingSet::Empty);
  return fmt::format("it ignores its input, so it {}, and {} is {}in {}",
                     halts ? "gives T for every input" : "is defined for none",
                     set == HaltingSet::Equal ? "the pair" : "it", isMember ? "" : "not ",
                     set == HaltingSet::Empty ? "EMPTY"
                     : set == HaltingSet::All ? "ALL"
                                              : "EQUAL");
}

// Gives the word that is derived.
std::string reportDerivation(const std::string& heading, const reductions::Grammar& grammar,
                             const reductions::Derivation& derivation, Reduction& reduction) {
  reduction.findings.push_back(heading);
  const std::string_view separator = reductions::separatorOf(grammar);
  std::string text;
  for (const reductions::Symbols& form : reductions::derive(grammar, derivation)) {
    const char* arrow = text.empty() ? "    " : "  ⇒ ";
    text = fmt::format("{}", fmt::join(form, separator));
    reduction.findings.push_back(arrow + text);
  }
  return text;
}

}  // namespace

Reduction reduceDiagonal(const Program& decider, bool show, const Settings& settings) {
  const Budget budget = settings.budgetFor("reducing");
  const auto& selfHalts = decider.as<lisp0::Program>();
  const lisp0::Program r = reductions::diagonal(selfHalts);
  Reduction reduction{lisp0::print(r)};
  if (!show) return reduction;
  const Datum itself = lisp0::toDatum(r);
  const Result<Datum> claim =
      runAndReport("the decider on this program", selfHalts, itself, settings, reduction);
  if (claim.outcome == Outcome::Undefined) {
    reduction.findings.emplace_back("so it is no decider: one must answer for every program");
  }
  if (claim.outcome != Outcome::Value) return reduction;
  const bool saysHalts = claim.value == Datum::truth(true);
  reduction.findings.push_back(fmt::format("so it claims that this program {} on itself",
                                           saysHalts ? "halts" : "does not halt"));
  const Outcome truth =
      runAndReport("this program on itself", r, itself, settings, reduction).outcome;
  if (truth == (saysHalts ? Outcome::Undefined : Outcome::Value)) {
    reduction.findings.emplace_back("so the decider is wrong");
  }
  return reduction;
}

Reduction reduceSelfHalting(HaltingSet set, const Program& program, bool show,
                            const Settings& settings) {
  const Budget budget = settings.budgetFor("reducing");
  const auto& p = program.as<lisp0::Program>();
  const lisp0::Program q = reductions::haltNil(p);
  Reduction reduction{lisp0::print(q)};
  const bool isPair = set == HaltingSet::Equal;
  if (isPair) {
    reduction.text =
        fmt::format("(\n{}\n{})\n", reduction.text, lisp0::print(reductions::alwaysTrue()));
  }
  if (!show) return reduction;
  runAndReport("the given program on itself", p, lisp0::toDatum(p), settings, reduction);
  const Outcome outcome = runAndReport(isPair ? "the first program on NIL" : "this program on NIL",
                                       q, Datum(), settings, reduction)
                              .outcome;
  if (set != HaltingSet::HaltNil && outcome != Outcome::Unknown)
    reduction.findings.push_back(membership(set, outcome == Outcome::Value));
  return reduction;
}

Reduction reduceToPcp(const Program& machine, const Inputs& inputs, bool show,
                      const Settings& settings) {
  const Budget budget = settings.budgetFor("reducing");
  turing::Alphabet alphabet = alphabetOf(machine);
  const turing::Tape tape = startingTape(machine, encodeInputs(machine, inputs), alphabet);
  const pcp::Problem problem = pcp::fromTuring(machine.as<turing::Machine>().table(alphabet), tape);
  Reduction reduction{pcp::print(problem)};
  if (!show) return reduction;
  if (const auto solution = solveAndReport(problem, settings, reduction)) {
    reduction.findings.emplace_back("it spells the machine's run:");
    std::string word = pcp::wordOf(problem, *solution);
    std::erase(word, '.');
    for (std::size_t at = word.find('['); at != std::string::npos; at = word.find('[', at + 1)) {
      reduction.findings.push_back("  " + word.substr(at, word.find(']', at) + 1 - at));
    }
  }
  return reduction;
}

Reduction reduceToIntersection(const Source& source, Warnings& warnings, bool show,
                               const Settings& settings) {
  const Budget budget = settings.budgetFor("reducing");
  const pcp::Problem problem = pcp::parse(source, warnings);
  const auto [first, second] = reductions::intersectionGrammars(problem);
  Reduction reduction{
      fmt::format("G1:\n{}\nG2:\n{}", reductions::print(first), reductions::print(second))};
  if (const auto solution = show ? solveAndReport(problem, settings, reduction) : std::nullopt) {
    const Budget printing = settings.budgetFor("printing");
    const auto derivations = reductions::commonWord(problem, *solution);
    reportDerivation("in G1:", first, derivations[0], reduction);
    const std::string word = reportDerivation("in G2:", second, derivations[1], reduction);
    reduction.findings.push_back("the common word: " + word);
  }
  return reduction;
}

Reduction reduceToAmbiguity(const Source& source, Warnings& warnings, bool show,
                            const Settings& settings) {
  const Budget budget = settings.budgetFor("reducing");
  const pcp::Problem problem = pcp::parse(source, warnings);
  const reductions::Grammar grammar = reductions::ambiguityGrammar(problem);
  Reduction reduction{reductions::print(grammar)};
  if (const auto solution = show ? solveAndReport(problem, settings, reduction) : std::nullopt) {
    const Budget printing = settings.budgetFor("printing");
    const auto derivations = reductions::twoDerivations(*solution);
    reportDerivation("one derivation:", grammar, derivations[0], reduction);
    reportDerivation("another of the same word:", grammar, derivations[1], reduction);
  }
  return reduction;
}

}  // namespace ctchain::chain
