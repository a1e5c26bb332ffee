// What every engine takes and gives.
#pragma once

#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>

#include "core/run/budget.hpp"
#include "core/run/steps.hpp"

namespace ctchain {

enum class Outcome { Value, Undefined, Unknown };

/// Thrown by an operation with no value, or on a proof that a run never halts.
class Undefined : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// How a run ended, apart from its value.
struct Ending {
  Outcome outcome = Outcome::Value;
  Steps steps;
  /// Why there is no value, without the place: "HEAD of the atom A", "never halts: ...".
  std::string reason;
  /// What ran out, if the outcome is Unknown.
  Resource resource = Resource::Time;
  /// Where a run without a value stood: the index of a command, state or expression.
  std::optional<std::uint32_t> place;
};

template <class Value>
struct Result : Ending {
  Value value{};
};

template <class Snapshot>
struct RunOptions {
  /// Take every step, where the engine could otherwise solve loops.
  bool literal = false;
  /// A run that needs more steps is Unknown. Zero lifts the limit.
  Count maxSteps = 0;
  /// Sees each snapshot before the move from it. It may throw Exhausted to end the run.
  std::function<void(const Snapshot&)> observer;
};

[[noreturn]] inline void throwOutOfSteps(Count maxSteps) {
  throw Exhausted(Resource::Steps, "out of steps after " + toString(maxSteps));
}

/// Runs `body`, and records in `ending` why it stopped if it did not finish.
template <class Body>
void recordEnding(Ending& ending, Body&& body) {
  try {
    body();
  } catch (const Undefined& error) {
    ending.outcome = Outcome::Undefined;
    ending.reason = error.what();
  } catch (const Exhausted& error) {
    ending.outcome = Outcome::Unknown;
    ending.reason = error.what();
    ending.resource = error.resource;
  } catch (const std::bad_alloc&) {
    ending.outcome = Outcome::Unknown;
    ending.reason = "the system has no more memory";
    ending.resource = Resource::Memory;
  }
}

}  // namespace ctchain
