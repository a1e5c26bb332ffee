#include "chain/fuzz/examine.hpp"

#include <fmt/core.h>

#include "chain/check/search.hpp"
#include "chain/files/artifact.hpp"
#include "chain/files/load.hpp"
#include "chain/prove/provers.hpp"
#include "chain/routes/route.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::chain {
namespace {

// A random program that takes longer than this is most likely one that never halts.
constexpr Count stepsForSource = 2'000;
constexpr double secondsForSource = 0.05;
constexpr double secondsForLevel = 0.3;
constexpr std::size_t largestRoundTrip = 300;
constexpr std::size_t answerWidth = 100;

struct Compilations {
  /// Each begins with the source.
  std::vector<std::vector<Level>> routes;
  std::vector<Program> targets;
};

// A language that the chosen route does not serve goes the usual way.
Route wayDown(const Program& program, const Settings& settings) {
  try {
    return routeDown(program, settings.route);
  } catch (const InputError&) {
    return routeDown(program);
  }
}

Compilations compileAll(const Program& source, const Examination& examination,
                        const Settings& settings) {
  std::vector<Route> routes = {wayDown(source, settings)};
  const bool isPlain = constructionsFor(source).empty();
  for (const Translation& translation : allTranslations()) {
    const bool isTaken = !routes.front().empty() && routes.front().front() == &translation;
    if (translation.from == source.language && isPlain && !isTaken)
      routes.push_back({&translation});
  }
  Compilations result;
  for (const Route& route : routes) {
    Program program = source;
    for (const Translation* translation : route) {
      program = translate(program, *translation, settings);
      if (examination.tamper) examination.tamper(program);
      result.targets.push_back(program);
    }
    result.routes.push_back(levelsOf(program));
  }
  return result;
}

std::string gives(const Level& level, const Run& run) {
  if (run.outcome != Outcome::Value)
    return fmt::format("{} is {}", level.name, toString(run.outcome));
  return fmt::format("{} gives {}{}", level.name, abbreviate(run.value, answerWidth),
                     run.result ? fmt::format(" ({})", toString(*run.result)) : "");
}

Finding disagreement(const Inputs& inputs, std::string problem) {
  Finding finding{Fault::Disagreement, std::move(problem)};
  for (const Value& input : inputs) finding.inputs.push_back(toString(input));
  return finding;
}

void stopIfInterrupted(const Run& run) {
  if (wasInterrupted(run)) throw Exhausted(run.resource, run.reason);
}

Finding describeDifference(std::vector<Level> pair, Inputs inputs, const Examination& examination,
                           const Settings& settings) {
  if (examination.shrinksInput) inputs = shrink(pair, inputs, settings);
  return disagreement(
      inputs, fmt::format("{}, but {}", gives(pair[0], run(pair[0].program, inputs, settings)),
                          gives(pair[1], run(pair[1].program, inputs, settings))));
}

std::optional<Finding> differenceFromLiteral(const Level& source, const Inputs& inputs,
                                             const Run& solved, const Run& literal) {
  const bool countsAlike =
      solved.steps.exact ? solved.steps == literal.steps : solved.steps.count < literal.steps.count;
  const bool isSameRun =
      solved.outcome == literal.outcome &&
      (solved.outcome != Outcome::Value ||
       (solved.value == literal.value && solved.result == literal.result && countsAlike));
  if (solved.outcome == Outcome::Unknown || isSameRun) return std::nullopt;
  return disagreement(
      inputs, fmt::format("{} in {} steps, but with --literal {} in {}", gives(source, solved),
                          ctchain::toString(solved.steps), gives(source, literal),
                          ctchain::toString(literal.steps)));
}

std::optional<Finding> tryInputs(const Compilations& compiled, const Inputs& inputs,
                                 const Examination& examination, const Settings& settings,
                                 Tally& tally) {
  const Level& source = compiled.routes.front().front();
  Settings stepwise = withinSeconds(settings, secondsForSource);
  stepwise.literal = true;
  stepwise.maxSteps = stepsForSource;
  const Run literal = run(source.program, inputs, stepwise);
  stopIfInterrupted(literal);
  bool isConclusive = literal.outcome != Outcome::Unknown;
  if (isConclusive) {
    const solver::LowThresholds low(examination.inputSeed % solver::LowThresholds::choices);
    const Run solved = run(source.program, inputs, withinSeconds(settings, secondsForSource));
    stopIfInterrupted(solved);
    if (auto finding = differenceFromLiteral(source, inputs, solved, literal)) {
      finding->problem = "with the solver's thresholds lowered, " + finding->problem;
      return finding;
    }
  }
  for (const std::vector<Level>& levels : compiled.routes) {
    if (literal.outcome == Outcome::Unknown) break;
    const Comparison comparison =
        compare(levels, {inputs}, withinSeconds(settings, secondsForLevel), AfterUnknown::Stop);
    stopIfInterrupted(comparison.runs.back());
    if (const auto& difference = comparison.difference) {
      return describeDifference({levels[difference->first], levels[difference->second]}, inputs,
                                examination, settings);
    }
    if (auto finding = differenceFromLiteral(source, inputs, comparison.runs.front(), literal))
      return finding;
    isConclusive = isConclusive && comparison.verdict == Verdict::Agree;
  }
  if (!isConclusive) {
    ++tally.inconclusive;
  } else {
    ++(literal.outcome == Outcome::Value ? tally.values : tally.undefined);
  }
  return std::nullopt;
}

std::optional<Finding> tryProof(const Program& target, const Settings& settings, Tally& tally) {
  const Translation& translation = *target.translation;
  if (!hasProver(translation)) return std::nullopt;
  const Budget budget = settings.budgetFor("proving");
  const Proof proof = proveTranslation(target);
  if (proof.proved) {
    ++tally.proofs;
    return std::nullopt;
  }
  return Finding{Fault::Unproved, fmt::format("{} → {} is unproved: {}", translation.from->name,
                                              translation.to->name, proof.reason)};
}

std::optional<Finding> tryRoundTrip(const Program& program) {
  const Language& language = *program.language;
  if (language.size(program).count > largestRoundTrip) return std::nullopt;
  const std::string text = toText(program);
  for (const std::string& written : {text, toJson(program)}) {
    Warnings ignored;
    const Program again = load(Source("printed", written), &language, ignored);
    // S has no way to write an input that is never used, and names the others by their number.
    const bool lostInputs = language.arity(again).usual < language.arity(program).usual &&
                            language.arity(program).most == Arity::unlimited;
    if (lostInputs || toText(again) == text) continue;
    return Finding{Fault::RoundTrip,
                   fmt::format("the {} program changes when it is read back from {}", language.name,
                               written == text ? "text" : "JSON")};
  }
  return std::nullopt;
}

std::optional<Finding> examineProgram(const Program& source, const Examination& examination,
                                      const Settings& settings, Tally& tally) {
  const Compilations compiled = compileAll(source, examination, settings);
  for (const Inputs& inputs : makeUpInputs(std::vector<Level>{{"", source}}, examination.inputCount,
                                           examination.inputSeed)) {
    if (auto finding = tryInputs(compiled, inputs, examination, settings, tally)) return finding;
  }
  for (const Program& target : compiled.targets) {
    if (auto finding = tryProof(target, settings, tally)) return finding;
    if (auto finding = tryRoundTrip(target)) return finding;
  }
  return tryRoundTrip(source);
}

}  // namespace

std::string_view toString(Fault fault) {
  constexpr std::string_view names[] = {"unproved", "round trip", "rejected", "disagree", "crash"};
  return names[static_cast<int>(fault)];
}

std::optional<Finding> examine(const Language& language, const std::string& text,
                               const Examination& examination, const Settings& settings,
                               Tally& tally) {
  ++tally.programs;
  try {
    Warnings ignored;
    const Program source = load(Source("program", text), &language, ignored);
    std::optional<Finding> finding = examineProgram(source, examination, settings, tally);
    checkBudget();  // a proof that is interrupted only fails
    return finding;
  } catch (const InputError& error) {
    return Finding{Fault::Rejected, error.diagnostic.message};
  } catch (const Exhausted& error) {
    if (error.resource == Resource::Interrupt) throw;
    ++tally.inconclusive;
    return std::nullopt;
  }
}

}  // namespace ctchain::chain
