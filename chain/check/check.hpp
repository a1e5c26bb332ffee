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
  Compared compared = Compared::Both;

  /// Whether one level answered, with no other and nothing expected. That is inconclusive.
  bool comparesNothing() const {
    return runs.size() == 1 && !hasExpected && runs.front().outcome != Outcome::Unknown;
  }
};

struct CheckReport {
  Verdict verdict = Verdict::Agree;
  std::vector<Level> levels;
  std::vector<CaseReport> cases;
  /// With several cases: the smallest input found on which two levels differ.
  std::optional<CaseReport> smallest;
  bool interrupted = false;
  Compared compared = Compared::Both;
  /// Why it is inconclusive although every case agrees, if it is.
  std::string doubt;
};

/// For people: "5", "(an empty tape)".
std::string valueOf(const RunReport& run);
/// The same with the outcome and the result, as far as that is compared: "accepted with 11".
std::string answerOf(const RunReport& run, Compared compared = Compared::Both);

/// Values are written in full if `width` is 0.
CaseReport checkCase(std::span<const Level> levels, const Case& test, std::size_t width,
                     const Settings& settings);

/// Gives a Turing machine that has nothing to be compared with its translation to LISP0.
void addLoopIfAlone(std::vector<Level>& levels, std::span<const Case> cases,
                    const Settings& settings);
/// For inputs that nobody chose: to be undefined on them all may only show that they do not fit.
void requireSomeValue(CheckReport& report);

/// Several cases are shared among all cores. Throws InputError if only results are to be compared,
/// and there are none.
CheckReport check(std::vector<Level> levels, std::span<const Case> cases, std::size_t width,
                  const Settings& settings, FindParting findParting = nullptr);

/// Writes a whole object.
void writeJson(JsonWriter& writer, const CaseReport& report, std::span<const Level> levels);
std::string toJson(const CheckReport& report);

}  // namespace ctchain::chain
