// Running a program of any language on the user's data.
#pragma once

#include <string>
#include <vector>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

struct Run : Answer {
  double seconds = 0;
  /// If false, the value is the machine's own, and is not the code of anything.
  bool decoded = true;
};

/// An interrupt ends one run and is then spent, so that the run can still be reported. A caller
/// with more to run must look for it.
inline bool wasInterrupted(const Ending& ending) {
  return ending.outcome == Outcome::Unknown && ending.resource == Resource::Interrupt;
}

/// Codes the inputs, runs the program under a budget of its own, and decodes the answer.
/// Throws InputError for inputs that the program does not take.
Run run(const Program& program, Inputs inputs, const Settings& settings);

/// A place in one of the programs on a route.
struct Location {
  std::string level;
  /// "label 3: goto 3", or "append.lisp0:4:9, function APPEND".
  std::string place;
  /// The user's line and a caret, or nothing.
  std::string excerpt;
};

/// The instruction at `index`, and then each that it came from, as far as the source maps lead.
std::vector<Location> locate(const Program& program, std::uint32_t index);
/// Writes an array.
void writeJson(JsonWriter& writer, std::span<const Location> locations);

/// A run as text, ready to be shown or sent to another process.
struct RunReport : Ending {
  std::string level;
  std::string value;
  bool decoded = true;
  double seconds = 0;
  std::vector<Detail> details;
  /// Where a run without a value stood.
  std::vector<Location> where;
  /// Whether `value` is only its beginning, though all of it was asked for.
  bool isCut = false;
  std::optional<Decision> result = {};
};

/// Values are written in full if `width` is 0. One that cannot be within the budget makes the
/// outcome unknown.
RunReport describe(const Program& program, const Run& run, std::size_t width,
                   const Settings& settings);

/// These three write members into an object that is already open.
void writeSteps(JsonWriter& writer, const Steps& steps);
void writeSeconds(JsonWriter& writer, double seconds);
void writeJson(JsonWriter& writer, const RunReport& report);

std::string_view toString(Outcome outcome);

}  // namespace ctchain::chain
