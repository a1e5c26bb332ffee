#include "chain/check/compare.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/theory_data.hpp"

namespace ctchain::chain {
namespace {

Run notRun(Resource cause, std::string reason) {
  Run run;
  run.outcome = Outcome::Unknown;
  run.resource = cause;
  run.reason = std::move(reason);
  return run;
}

Run runLevel(const Level& level, const Inputs& inputs, const Settings& settings) {
  if (level.shortfall) return notRun(level.shortfall->resource, level.shortfall->what());
  return run(level.program, inputs, settings);
}

// A hand translation may read as one list what its original reads as several, or the reverse.
Codings withPackingFor(const Program& other, const Codings& codings) {
  const std::size_t count = std::max<std::size_t>(other.language->arity(other).usual, 1);
  Codings result = {{&coding::packed, static_cast<std::uint32_t>(count)}};
  for (const Coding& coding : codings) {
    if (coding.rule != &coding::packed) result.push_back(coding);
  }
  return result;
}

}  // namespace

bool agree(const Run& first, const Run& second, Compared compared) {
  if (first.outcome != second.outcome) return false;
  if (first.outcome == Outcome::Undefined) return true;
  if (compared != Compared::Tape && first.result != second.result) return false;
  if (compared == Compared::Result && first.result) return true;
  return first.decoded == second.decoded && first.value == second.value;
}

bool meets(const Run& run, const Expected& expected) {
  if (!expected.value && !expected.result) return run.outcome == Outcome::Undefined;
  if (run.outcome != Outcome::Value) return false;
  return expected.result ? run.result == expected.result
                         : run.decoded && run.value == *expected.value;
}

std::string_view toString(Verdict verdict) {
  if (verdict == Verdict::Agree) return "agree";
  return verdict == Verdict::Disagree ? "disagree" : "inconclusive";
}

std::vector<Level> levelsAgainst(const Program& program, Program other, const Settings& settings) {
  const Domain& domain = domainOf(program);
  const auto takesTheSame = [&] {
    return &domainOf(other) == &domain || (hasNumbers(domainOf(other)) && hasNumbers(domain));
  };
  chooseData(other, &domain == &lists ? Given::Lists : Given::Words);
  if (other.codings.empty()) {
    if (!takesTheSame()) {
      other.codings = compile(program, *other.language, settings).codings;
    }
    if (&domain == &lists && other.codings.size() <= 2) {
      other.codings = withPackingFor(other, other.codings);
    }
  }
  if (!takesTheSame()) {
    throw InputError(fmt::format("{} takes {}, but {} takes {}", program.name, domain.name,
                                 other.name, domainOf(other).name));
  }
  return {{program.name, program}, {other.name, other}};
}

bool areRivals(std::span<const Level> levels) {
  return levels.size() == 2 && !levels.back().program.parent && !levels.back().shortfall;
}

bool areTerms(std::span<const Level> levels) {
  return std::ranges::all_of(levels, [](const Level& level) {
    return !level.shortfall && &domainOf(level.program) == &terms;
  });
}

Comparison compare(std::span<const Level> levels, const Case& test, const Settings& settings,
                   AfterUnknown afterUnknown) {
  Comparison result;
  std::vector<Run>& runs = result.runs;
  std::optional<std::size_t> lastKnown;
  for (const Level& level : levels) {
    const bool isOver = !runs.empty() && runs.back().outcome == Outcome::Unknown &&
                        (afterUnknown == AfterUnknown::Stop || wasInterrupted(runs.back()));
    runs.push_back(isOver ? notRun(runs.back().resource, "not run")
                          : runLevel(level, test.inputs, settings));
    if (runs.back().outcome == Outcome::Unknown) {
      result.verdict = Verdict::Inconclusive;
      continue;
    }
    const std::size_t index = runs.size() - 1;
    if (lastKnown && !result.difference &&
        !agree(runs[*lastKnown], runs.back(), settings.compared)) {
      result.difference = {*lastKnown, index};
    }
    lastKnown = index;
  }
  // Levels that agree may still differ in what is not compared, so each is held to this.
  for (std::size_t index = 0; test.expected && !result.difference && index < runs.size(); ++index) {
    if (runs[index].outcome != Outcome::Unknown && !meets(runs[index], *test.expected))
      result.difference = {index, index};
  }
  if (result.difference) result.verdict = Verdict::Disagree;
  return result;
}

}  // namespace ctchain::chain
