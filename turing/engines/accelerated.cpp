#include "turing/engines/accelerated.hpp"

#include <algorithm>

#include "turing/engines/macro_machine.hpp"
#include "turing/engines/stepper.hpp"
#include "turing/engines/thresholds.hpp"

namespace ctchain::turing {
namespace {

// Only so that doubling never overflows.
constexpr std::uint64_t longestStretch = std::uint64_t{1} << 44;

class Accelerator {
 public:
  Accelerator(const Table& table, const Tape& tape, Count maxSteps)
      : table_(table), options_{.maxSteps = maxSteps}, now_{table.start, tape, {}} {}

  Run run() {
    Run stopped;
    recordEnding(stopped, [&] {
      for (; !ended_; stretch_ = std::min(2 * stretch_, longestStretch)) {
        poll();
        if (stepLiterally()) runBestMacroMachine();
      }
    });
    stopped.steps = now_.steps;
    return ended_ ? std::move(*ended_) : stopped;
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
    if (ended_ || stepper_->cells().countRuns() > affordableRuns) return false;
    now_ = stepper_->configuration();
    stepping_ = false;
    return true;
  }

  std::optional<MacroMachine> bestOnTrial() {
    std::optional<MacroMachine> best;
    for (unsigned width = 1; width <= std::min(limits_.widestWord, MacroMachine::maxWidth(table_));
         ++width) {
      std::optional<MacroMachine> machine;
      try {
        machine.emplace(table_, now_, width, options_.maxSteps);
      } catch (const Exhausted& error) {
        if (error.resource != Resource::Size || width == 1) throw;
        continue;  // a tower that this width does not divide
      }
      ended_ = machine->advance(trialWork());
      if (ended_) return std::nullopt;
      if (!best || machine->gain() > best->gain()) best = std::move(machine);
    }
    return best;
  }

  // Even a machine that pays gives way in the end, as another width may pay more by then. The work
  // done must first outweigh that of unpacking its tape.
  void runBestMacroMachine() {
    std::optional<MacroMachine> machine = bestOnTrial();
    if (!machine) return;
    for (std::uint64_t done = 0; done < stretch_ + 64 * machine->countRuns();) {
      const std::uint64_t work = 4 * trialWork() + machine->countRuns();
      ended_ = machine->advance(work);
      if (ended_) return;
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
  std::optional<Run> ended_;
};

}  // namespace

Run runAccelerated(const Table& table, const Tape& tape, Count maxSteps) {
  return Accelerator(table, tape, maxSteps).run();
}

}  // namespace ctchain::turing
