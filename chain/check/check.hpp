// `check`: many cases at several levels, and the report on them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chain/check/compare.hpp"

namespace ctchain::chain {

/// Where a program and its translation stop being in the same state.
struct Parting {
  /// The instruction and those that it came from. Empty if none was found.
  std::vector<Location> places;
  /// If false, it is only the first at which they may part.
  bool isExact = false;
};

using FindParting = Parting (*)(const Program& target, const Inputs& inputs,
                                const Settings& settings);

struct CaseReport {
  Verdict verdict = Verdict::Inconclusive;
  /// As a line of an input list would give them.
  std::string input;
  bool hasExpected = false;
  std::string expected;
  /// One for each level, or none if the case was never finished.
  std::vector<RunReport> runs;
  /// How the worker that had the case died, if it did.
  std::optional<std::string> crash;
  std::optional<Difference> difference;
  /// If a compiled level differs from its source: the first instruction at which they part.
  Parting parting;
};

struct CheckReport {
  Verdict verdict = Verdict::Agree;
  std::vector<Level> levels;
  std::vector<CaseReport> cases;
  /// With several cases: the smallest input found on which two levels differ.
  std::optional<CaseReport> smallest;
  bool interrupted = false;
};

/// Values are written in full if `width` is 0.
CaseReport checkCase(std::span<const Level> levels, const Case& test, std::size_t width,
                     const Settings& settings);

/// Several cases are shared among all cores.
CheckReport check(std::vector<Level> levels, std::span<const Case> cases, std::size_t width,
                  const Settings& settings, FindParting findParting = nullptr);

/// Writes a whole object.
void writeJson(JsonWriter& writer, const CaseReport& report, std::span<const Level> levels);
std::string toJson(const CheckReport& report);

}  // namespace ctchain::chain
