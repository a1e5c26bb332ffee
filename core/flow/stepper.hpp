// The loop of every literal interpreter over variables (report 3.4.2). It counts steps, keeps to
// the limits, calls the observer and notices a repeated state.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/flow/snapshot.hpp"
#include "core/flow/syntax.hpp"
#include "core/run/outcome.hpp"

namespace ctchain::flow {

/// What a command gives for its successor if it halts.
inline constexpr Label halted{std::numeric_limits<std::uint32_t>::max()};

/// Brent's cycle detection: each state is compared with one that is saved ever more rarely.
template <class Value>
class RepeatDetector {
 public:
  /// Throws Undefined if the state is the saved one. Every cycle has a backward jump, so it is
  /// enough to call this after those.
  void check(Label label, std::span<const Value> variables, std::uint64_t steps) {
    if (label == label_ && isSaved(variables)) {
      throw Undefined("never halts: the state repeats after " + std::to_string(steps - savedAt_) +
                      " steps");
    }
    if (steps < nextSave_) [[likely]]
      return;
    label_ = label;
    saved_.assign(variables.begin(), variables.end());
    savedAt_ = steps;
    nextSave_ = 2 * steps + variables.size();
  }

  std::span<Value> saved() { return saved_; }

 private:
  // What differed last time most likely differs still.
  bool isSaved(std::span<const Value> variables) {
    if (differing_ < saved_.size() && variables[differing_] != saved_[differing_]) return false;
    poll(saved_.size() / 64);
    differing_ = static_cast<std::size_t>(
        std::mismatch(saved_.begin(), saved_.end(), variables.begin()).first - saved_.begin());
    return differing_ == saved_.size();
  }

  Label label_ = halted;
  std::vector<Value> saved_;
  std::size_t differing_ = 0;
  std::uint64_t savedAt_ = 0;
  std::uint64_t nextSave_ = 0;
};

template <class Value>
class Stepper {
 public:
  /// `cost` bounds the operators in one command.
  Stepper(std::size_t commands, std::span<const Value> variables,
          const RunOptions<Snapshot<Value>>& options, std::size_t cost = 1)
      : commands_(commands), variables_(variables), options_(options), cost_(cost) {}

  /// `execute(label)` does one command and gives its successor, or `halted`.
  template <class Execute>
  void run(Ending& ending, Execute execute, Label from = {}, std::uint64_t stepsBefore = 0) {
    label_ = from;
    steps_ = stepsBefore;
    recordEnding(ending, [&] {
      while (runStretch(beginStretch(), execute)) {
      }
    });
    ending.steps = {steps_};
    if (ending.outcome != Outcome::Value) ending.place = indexOf(label_);
  }

  /// The values that it keeps of an earlier state.
  std::span<Value> kept() { return repeats_.saved(); }

 private:
  // Gives the number of steps that need no further attention.
  std::uint64_t beginStretch() {
    constexpr std::size_t workInStretch = 4096;
    if (options_.maxSteps != 0 && steps_ == options_.maxSteps) throwOutOfSteps(options_.maxSteps);
    const std::uint64_t length = options_.observer ? 1 : workInStretch / cost_ + 1;
    reportSteps({steps_});
    poll(length * cost_);
    if (options_.observer) options_.observer({label_, variables_, {steps_}});
    if (options_.maxSteps == 0) return length;
    return static_cast<std::uint64_t>(std::min<Count>(length, options_.maxSteps - steps_));
  }

  template <class Execute>
  bool runStretch(std::uint64_t length, Execute& execute) {
    for (Label label = label_; length > 0; --length) {
      const Label successor = execute(label);
      ++steps_;
      if (indexOf(successor) >= commands_) [[unlikely]] {
        if (successor == halted) return false;
        throw Undefined("the program runs off its end");
      }
      label_ = successor;
      if (successor == label) throw Undefined("never halts: this command jumps to itself");
      if (successor < label) repeats_.check(successor, variables_, steps_);
      label = successor;
    }
    return true;
  }

  std::size_t commands_;
  std::span<const Value> variables_;
  const RunOptions<Snapshot<Value>>& options_;
  std::size_t cost_;
  RepeatDetector<Value> repeats_;
  Label label_{};
  std::uint64_t steps_ = 0;
};

/// The inputs, then 0 or NIL for every other variable.
template <class Command, class Value>
std::vector<Value> initialVariables(const Chart<Command>& program, std::span<const Value> inputs) {
  if (inputs.size() != program.inputCount) {
    throw std::invalid_argument("a run needs one input for each input variable");
  }
  std::vector<Value> variables(inputs.begin(), inputs.end());
  variables.resize(program.variables.size());
  return variables;
}

}  // namespace ctchain::flow
