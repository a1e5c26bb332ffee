// What the user may choose about compiling and running.
#pragma once

#include <any>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "core/run/budget.hpp"
#include "core/run/steps.hpp"
#include "theory/lambda/strategy.hpp"

namespace ctchain {
class JsonWriter;
namespace flow {
struct SolvedLoop;
}
}  // namespace ctchain

namespace ctchain::chain {

/// One line of a trace. Only the form that is wanted gets made.
struct TraceLine {
  /// Steps taken before it.
  Steps steps;
  /// In the language's own notation, without a line end.
  std::function<std::string()> text;
  /// Writes members into an object that is already open.
  std::function<void(JsonWriter&)> writeJson;
  /// A pointer to the engine's own snapshot.
  std::any snapshot;
  /// The index of the instruction, for a trace as written, and for the viewer if the language has
  /// no Language::record.
  std::uint32_t place = 0;
  /// For a trace as written: the user's own variables, or the tape, as text and as members.
  std::function<std::string()> state = {};
  std::function<void(JsonWriter&)> writeState = {};
  const flow::SolvedLoop* loop = nullptr;
};

/// The text of a trace cuts a value that is longer than this. JSON has it whole.
inline constexpr std::size_t tracedWidth = 200;

/// The way to the Turing machine through the register machines.
inline constexpr std::string_view unaryRoute = "unary";

inline constexpr Limits noLimits{0, 0};

/// What two answers must have in common to agree.
enum class Compared { Both, Result, Tape };
inline constexpr std::string_view comparedNames[] = {"both", "result", "tape"};

/// The flags that say how a file is read, by name: {"entry", "plus"}. Some have an empty value.
using Reading = std::map<std::string, std::string, std::less<>>;

struct Settings {
  /// For each run, and again for each reading, compiling or printing.
  Limits limits;
  /// Zero lifts the limit.
  Count maxSteps = 0;
  bool literal = false;
  /// If false, an engine that is faster without counting may give only a bound on the steps.
  bool countsSteps = true;
  Reading reading;
  /// Empty leaves the choice to findRoute.
  std::string route;
  lambda::Strategy strategy = lambda::Strategy::ByNeed;
  /// Compilers keep to equations' usual meaning, by value, whatever this is.
  lambda::Strategy equationStrategy = lambda::Strategy::ByValue;
  /// Stack commands run on one stack (report 4.3.6).
  bool singleStack = false;
  /// Compilers use the report's own schemes, where they have better ones.
  bool asInReport = false;
  Compared compared = Compared::Both;
  std::function<void(const TraceLine&)> trace;
  std::function<void(std::string_view activity, const Progress&)> onProgress;

  /// Puts the limits in force, with a fresh clock, while the result lives.
  Budget budgetFor(std::string activity) const {
    if (!onProgress) return Budget(limits);
    return Budget(limits, [this, activity = std::move(activity)](const Progress& progress) {
      onProgress(activity, progress);
    });
  }
};

}  // namespace ctchain::chain
