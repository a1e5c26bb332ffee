// Running several programs on one case, and comparing what they give.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chain/languages/inputs.hpp"
#include "chain/languages/run.hpp"
#include "chain/routes/levels.hpp"

namespace ctchain::chain {

/// From best to worst.
enum class Verdict { Agree, Inconclusive, Disagree };

std::string_view toString(Verdict verdict);

/// `program` and `other`, which is given whatever codings it needs to take the same inputs.
std::vector<Level> levelsAgainst(const Program& program, Program other, const Settings& settings);

/// Whether they are two such programs, rather than a program and what it was compiled to.
bool areRivals(std::span<const Level> levels);

/// Of runs that are not unknown.
bool agree(const Run& first, const Run& second, Compared compared);
bool meets(const Run& run, const Expected& expected);

/// Whether all are lambda terms, which are the same function if they have the same normal form.
bool areTerms(std::span<const Level> levels);

/// Two levels that differ. If they are the same one, it differs from what was expected.
struct Difference {
  std::size_t first = 0;
  std::size_t second = 0;
};

struct Comparison {
  Verdict verdict = Verdict::Agree;
  /// One for each level.
  std::vector<Run> runs;
  std::optional<Difference> difference;
};

enum class AfterUnknown { GoOn, Stop };

/// Each level is compared with the nearest one before it that is not unknown.
Comparison compare(std::span<const Level> levels, const Case& test, const Settings& settings,
                   AfterUnknown afterUnknown = AfterUnknown::GoOn);

}  // namespace ctchain::chain
