#include "chain/check/search.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <unordered_set>

#include "chain/data/choices.hpp"

namespace ctchain::chain {
namespace {

constexpr double secondsForSearch = 3;
constexpr double secondsForQuickTrial = 0.1;
constexpr double secondsForPatientTrial = 2;
constexpr std::size_t usualTrials = 100;
constexpr std::size_t mostTrials = 300;
constexpr unsigned largestSize = 24;
constexpr unsigned mostRepeats = 200;

Verdict verdictOn(std::span<const Level> levels, const Inputs& inputs, const Settings& settings) {
  const Comparison comparison = compare(levels, {inputs}, settings, AfterUnknown::Stop);
  if (wasInterrupted(comparison.runs.back())) throw Exhausted(Resource::Interrupt, "interrupted");
  return comparison.verdict;
}

// Inconclusive unless there are two terms, and each has a normal form.
Verdict verdictOnNormalForms(std::span<const Level> levels, const Settings& settings) {
  if (levels.size() < 2) return Verdict::Inconclusive;
  const Comparison comparison = compare(levels, {}, settings, AfterUnknown::Stop);
  if (wasInterrupted(comparison.runs.back())) throw Exhausted(Resource::Interrupt, "interrupted");
  const auto hasValue = [](const Run& run) { return run.outcome == Outcome::Value; };
  return std::ranges::all_of(comparison.runs, hasValue) ? comparison.verdict
                                                        : Verdict::Inconclusive;
}

}  // namespace

Settings withinSeconds(Settings settings, double seconds) {
  double& limit = settings.limits.seconds;
  limit = limit == 0 ? seconds : std::min(limit, seconds);
  settings.onProgress = nullptr;
  return settings;
}

std::vector<Inputs> makeUpInputs(std::span<const Level> levels, std::size_t count,
                                 std::uint64_t seed) {
  const Domain& domain = domainOf(levels.front().program);
  const std::size_t mostInputs = arityOf(levels.front().program).most;
  std::size_t arity = 0;
  std::vector<Value> constants;
  for (const Level& level : levels) {
    const Program& program = level.program;
    // What was compiled from an earlier level has nothing to add.
    if (&level != &levels.front() && (program.parent || level.shortfall)) continue;
    arity = std::max(arity, std::min(arityOf(program).usual, mostInputs));
    if (program.language->constants == nullptr || &program.language->domain(program) != &domain)
      continue;
    for (Value& constant : program.language->constants(program))
      constants.push_back(std::move(constant));
  }
  std::vector<Inputs> made;
  std::unordered_set<std::string> seen;
  Choices choices(seed, 0);
  for (unsigned repeats = 0; made.size() < count && repeats < mostRepeats;) {
    const auto size = static_cast<unsigned>(std::bit_width(made.size() + 1)) + 1 + repeats / 4;
    Inputs inputs;
    std::string text;
    while (inputs.size() < arity) {
      poll();
      const bool isCopy = !inputs.empty() && choices.oneIn(10);
      inputs.push_back(isCopy ? choices.among(inputs)
                              : domain.random(choices, std::min(size, largestSize), constants));
      text += abbreviate(inputs.back(), 200) + '\n';
    }
    const bool isNew = seen.insert(text).second;
    if (isNew) made.push_back(std::move(inputs));
    repeats = isNew ? 0 : repeats + 1;
  }
  return made;
}

std::vector<Case> makeUpCases(std::span<const Level> levels, std::uint64_t seed,
                              const Settings& settings) {
  const Program& program = levels.front().program;
  const Domain& domain = domainOf(program);
  const bool carriesInput = ownInputsOf(program).has_value();
  std::vector<Case> cases;
  // Missing numbers are zeros, which are made up anyway. But a lambda term alone is a case.
  // A blank tape is spelled out, or another program would run on the input that it carries.
  if (!carriesInput && &domain == &tapes) {
    cases.push_back({{TapeText{}}});
  } else if (carriesInput || (arityOf(program).least == 0 && &domain != &numbers)) {
    cases.push_back({readInputs({}, program, settings)});
  }
  if (areTerms(levels) && settings.strategy == lambda::Strategy::Normal) {
    const Verdict verdict = verdictOnNormalForms(levels, settings);
    // Different terms may be the same function on numerals.
    const bool isOnNumerals = settings.reading.contains("church") && arityOf(program).usual > 0;
    if (verdict == Verdict::Agree || (verdict == Verdict::Disagree && !isOnNumerals)) return cases;
    if (isOnNumerals) cases.clear();
  }
  if (carriesInput && &domain != &tapes) return cases;  // a compiled machine may take no other

  const Budget budget = settings.budgetFor("making up inputs");
  std::multimap<std::pair<std::size_t, std::string>, Inputs> bySize;
  for (Inputs& inputs : makeUpInputs(levels, usualTrials, seed)) {
    if (!cases.empty() && inputs == cases.front().inputs) continue;
    std::string text;
    for (const Value& input : inputs) text += abbreviate(input, 200) + ' ';
    bySize.emplace(std::pair(text.size(), text), std::move(inputs));
  }
  for (auto& [size, inputs] : bySize) cases.push_back({std::move(inputs)});
  return cases;
}

Inputs shrink(std::span<const Level> levels, Inputs inputs, const Settings& settings) {
  const Budget clock(noLimits);
  verdictOn(levels, inputs, withinSeconds(settings, secondsForPatientTrial));
  const Settings trial = withinSeconds(settings, secondsForQuickTrial + 2 * clock.elapsedSeconds());
  const auto shrinkOne = [&](std::size_t which) {
    Inputs candidate = inputs;
    for (Value& smaller : smallerThan(inputs[which])) {
      if (clock.elapsedSeconds() > secondsForSearch) break;
      candidate[which] = std::move(smaller);
      if (verdictOn(levels, candidate, trial) != Verdict::Disagree) continue;
      inputs = std::move(candidate);
      return true;
    }
    return false;
  };
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (std::size_t which = 0; which < inputs.size(); ++which) shrank |= shrinkOne(which);
  }
  return inputs;
}

std::optional<Inputs> findDifference(std::span<const Level> levels, const Settings& settings) {
  std::vector<Inputs> untried = makeUpInputs(levels, mostTrials, 0);
  // A large machine needs more than a quick trial for any input at all.
  for (const double seconds : {secondsForQuickTrial, secondsForPatientTrial}) {
    const Budget clock(noLimits);
    const Settings trial = withinSeconds(settings, seconds);
    std::vector<Inputs> unknown;
    for (const Inputs& inputs : untried) {
      if (clock.elapsedSeconds() > secondsForSearch) break;
      const Verdict verdict = verdictOn(levels, inputs, trial);
      if (verdict == Verdict::Disagree) return shrink(levels, inputs, settings);
      if (verdict == Verdict::Inconclusive) unknown.push_back(inputs);
    }
    untried = std::move(unknown);
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
