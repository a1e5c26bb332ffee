#include "turing/engines/accelerated.hpp"

#include <algorithm>
#include <cmath>

#include "turing/engines/macro_machine.hpp"
#include "turing/engines/stepper.hpp"
#include "turing/engines/thresholds.hpp"
#include "turing/engines/word_loops.hpp"

namespace ctchain::turing {
namespace {

// Only so that doubling never overflows.
constexpr std::uint64_t longestStretch = std::uint64_t{1} << 44;
/// Literal steps that take as long as a move of a macro machine, at best.
constexpr std::uint64_t stepsPerWork = 64;

class Accelerator {
 public:
  Accelerator(const Table& table, const Tape& tape, Count maxSteps)
      : table_(table), options_{.maxSteps = maxSteps}, now_{table.start, tape, {}} {}

  std::optional<Run> run(std::uint64_t maxWork) {
    maxWork_ = maxWork;
    Run stopped;
    recordEnding(stopped, [&] {
      for (; !ended_ && work_ < maxWork_; stretch_ = std::min(2 * stretch_, longestStretch)) {
        poll();
        if (stepLiterally()) runBestMacroMachine();
      }
    });
    stopped.steps = now_.steps;
    if (ended_ || stopped.outcome == Outcome::Value) return std::move(ended_);
    return stopped;
  }

 private:
  std::uint64_t trialWork() const {
    return limits_.leastTrialWork + stretch_ / limits_.stepsPerTrialWork;
  }

  // Tells whether now_ is ready for a trial: one that costs little beside this stretch.
  bool stepLiterally() {
    const std::uint64_t affordableRuns = 4 * trialWork();
    if (!stepping_) {
      if (!now_.steps.exact ||
          countCells(now_.tape) > std::min(stretch_, limits_.maxSteppedCells)) {
        return now_.tape.left.size() + now_.tape.right.size() <= affordableRuns;
      }
      if (!stepper_) stepper_.emplace(table_, options_);
      stepper_->load(now_);
      stepping_ = true;
    }
    ended_ = stepper_->advance(stretch_);
    work_ += stretch_ / stepsPerWork;
    if (ended_ || stepper_->cells().countRuns() > affordableRuns) return false;
    now_ = stepper_->configuration();
    stepping_ = false;
    return true;
  }

  std::vector<MacroMachine> tryEachWidth() {
    std::vector<MacroMachine> machines;
    for (unsigned width = 1;
         width <= std::min(limits_.widestWord, MacroMachine::maxWidth(table_)) && !ended_;
         ++width) {
      try {
        machines.emplace_back(table_, now_, width, options_.maxSteps);
      } catch (const Exhausted& error) {
        if (error.resource != Resource::Size || width == 1) throw;
        continue;  // a tower that this width does not divide
      }
      advance(machines.back(), trialWork());
    }
    return machines;
  }

  std::optional<MacroMachine> bestOnTrial() {
    std::vector<MacroMachine> machines = tryEachWidth();
    if (ended_) return std::nullopt;
    MacroMachine& fastest = *std::ranges::max_element(machines, {}, &MacroMachine::gain);
    if (!isTimeToLift(fastest)) return std::move(fastest);
    MacroMachine& plainest = *std::ranges::max_element(
        machines, {}, [&](const MacroMachine& machine) { return promiseOf(machine); });
    lift(plainest);
    return std::move(plainest.steps().count > fastest.steps().count ? plainest : fastest);
  }

  // The right width sweeps far and packs the tape into few runs. A multiple of it is a little
  // faster, but has many more cases to solve. One that has had its chance makes way for others.
  double promiseOf(const MacroMachine& machine) const {
    const auto& sides = machine.standing().sides;
    const auto runs = static_cast<double>(sides[0].size() + sides[1].size() + 2);
    const double doubt = machine.width() * std::pow(4, lifts_[machine.width()]);
    return machine.gain() / (runs * doubt * machine.width());
  }

  void advance(MacroMachine& machine, std::uint64_t work) {
    ended_ = machine.advance(work);
    work_ += work;
  }

  bool isTimeToLift(const MacroMachine& machine) const {
    const auto isLong = [&](const MacroMachine::Repeat& run) {
      return run.count >= limits_.runWorthLifting;
    };
    const auto hasLongRun = [&](const auto& side) { return std::ranges::any_of(side, isLong); };
    return work_ >= nextLift_ && machine.gain() >= limits_.gainThatPays &&
           std::ranges::any_of(machine.standing().sides, hasLongRun);
  }

  // Each try comes when the work has doubled, so those that fail cost only a share of it.
  void lift(MacroMachine& machine) {
    nextLift_ = 2 * work_;
    ++lifts_[machine.width()];
    ended_ =
        solveWordLoops(table_, machine, limits_.leastLiftedWork + work_ / 4, options_.maxSteps);
  }

  // Even a machine that pays gives way in the end, as another width may pay more by then. The work
  // done must first outweigh that of unpacking its tape.
  void runBestMacroMachine() {
    std::optional<MacroMachine> machine = bestOnTrial();
    if (ended_) return;
    for (std::uint64_t done = 0; done < stretch_ + 64 * machine->countRuns();) {
      const std::uint64_t work = 4 * trialWork() + std::min(machine->countRuns(), work_);
      advance(*machine, work);
      if (!ended_ && done >= stretch_ && isTimeToLift(*machine)) lift(*machine);
      if (ended_ || work_ >= maxWork_) return;
      if (machine->gain() < limits_.gainThatPays && machine->countRuns() <= 4 * work) break;
      done += work;
    }
    now_ = std::move(*machine).configuration();
  }

  const EngineThresholds& limits_ = engineThresholds;
  const Table& table_;
  Options options_;
  /// Out of date while the stepper has the run.
  Configuration now_;
  std::optional<Stepper> stepper_;
  bool stepping_ = false;
  std::uint64_t stretch_ = limits_.firstStretch;
  /// All work so far, in moves of a macro machine.
  std::uint64_t work_ = 0;
  std::uint64_t maxWork_ = 0;
  std::uint64_t nextLift_ = limits_.workBeforeLifting;
  /// How often each width has been lifted.
  std::vector<int> lifts_ = std::vector<int>(limits_.widestWord + 1);
  std::optional<Run> ended_;
};

}  // namespace

Run runAccelerated(const Table& table, const Tape& tape, Count maxSteps) {
  return tryAccelerated(table, tape, maxSteps, UINT64_MAX).value();
}

std::optional<Run> tryAccelerated(const Table& table, const Tape& tape, Count maxSteps,
                                  std::uint64_t work) {
  return Accelerator(table, tape, maxSteps).run(work);
}

}  // namespace ctchain::turing
