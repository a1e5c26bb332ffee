#include "turing/engines/stepper.hpp"

#include <algorithm>

#include "turing/engines/thresholds.hpp"
#include "turing/engines/watch.hpp"

namespace ctchain::turing {

Stepper::Stepper(const Table& table, const Options& options) : table_(table), options_(options) {
  const std::size_t width = table.alphabet.size();
  requireMemory(table.transitions.size() * sizeof(Entry));
  entries_.resize(table.transitions.size());
  for (std::size_t row = 0; row < entries_.size(); row += width) {
    poll(1 + width / 64);
    for (std::size_t at = row; at < row + width; ++at) {
      const Transition& transition = table.transitions[at];
      const std::size_t nextRow = indexOf(transition.next) * width;
      Kind kind = Kind::Stay;
      if (transition.move == Move::Right) kind = nextRow == row ? Kind::SweepRight : Kind::Right;
      if (transition.move == Move::Left) kind = nextRow == row ? Kind::SweepLeft : Kind::Left;
      if (transition.fate != Fate::Continue) kind = Kind::End;
      entries_[at] = {&entries_[nextRow], transition.weight, transition.write, kind};
      heaviest_ = std::max(heaviest_, transition.weight);
    }
  }
}

void Stepper::load(const Configuration& configuration) {
  cells_ = Cells(configuration.tape);
  state_ = configuration.state;
  steps_ = configuration.steps.count;
}

std::optional<Run> Stepper::advance(std::uint64_t moves) {
  Run run;
  bool halted = false;
  recordEnding(run, [&] {
    halted = options_.observer
                 ? stepWatching(moves)
                 : stepWatching(moves / engineThresholds.watchedShare) || stepQuickly(moves);
    if (halted) run.value = cells_.tape();
  });
  if (!halted && run.outcome == Outcome::Value) return std::nullopt;
  run.steps = {steps_};
  run.place = placeOf(table_, state_);
  return run;
}

// The definition of a step. Tells whether the machine has halted.
bool Stepper::step() {
  const Transition& transition = table_.at(state_, cells_.read());
  if (options_.maxSteps != 0 && steps_ + transition.weight > options_.maxSteps) {
    steps_ = options_.maxSteps;
    throwOutOfSteps(options_.maxSteps);
  }
  steps_ += transition.weight;
  cells_.write(transition.write);
  if (transition.move == Move::Left) cells_.moveLeft();
  if (transition.move == Move::Right) cells_.moveRight();
  state_ = transition.next;
  requireDefined(transition.fate);
  return transition.fate == Fate::Halt;
}

bool Stepper::stepWatching(std::uint64_t moves) {
  cells_.refreshFingerprint();
  RepeatWatch repeats;
  DriftWatch drift(cells_);
  for (; moves > 0; --moves) {
    if (moves % 1024 == 0) {
      reportSteps({steps_});
      poll(16);
    }
    if (options_.observer) options_.observer({placeOf(table_, state_), cells_.tape(), {steps_}});
    repeats.see(indexOf(state_), cells_);
    drift.see(indexOf(state_), cells_);
    if (step()) return true;
  }
  return false;
}

bool Stepper::stepQuickly(std::uint64_t moves) {
  for (std::uint64_t taken = 0; taken < moves; ++taken) {
    Count safe = std::min(moves - taken, engineThresholds.movesAtOnce);
    if (options_.maxSteps != 0) safe = std::min(safe, (options_.maxSteps - steps_) / heaviest_);
    const std::uint64_t dashed = dash(static_cast<std::uint64_t>(safe));
    taken += dashed;
    if (step()) return true;
    reportSteps({steps_});
    poll(1 + dashed / 256);
  }
  return false;
}

// Takes up to `moves` steps, but none that could end the run or leave the cells. The direction is a
// branch and not a sum, so that the processor can fetch the next cell before it has the entry, and
// a state that loops on one symbol keeps its entry at hand.
std::uint64_t Stepper::dash(std::uint64_t moves) {
  Symbol* const first = cells_.raw().data();
  Symbol* const last = first + cells_.raw().size() - 1;
  Symbol* cell = first + cells_.head();
  const Entry* row = &entries_[indexOf(state_) * table_.alphabet.size()];
  std::uint64_t left = moves;
  std::uint64_t steps = 0;
  while (left > 0) {
    const Symbol scanned = *cell;
    const Entry& entry = row[indexOf(scanned)];
    const Symbol write = entry.write;
    std::uint64_t taken = 1;
    if (entry.kind == Kind::Right && cell != last) {
      *cell++ = write;
    } else if (entry.kind == Kind::Left && cell != first) {
      *cell-- = write;
    } else if (entry.kind == Kind::SweepRight && cell != last) {
      for (*cell++ = write; *cell == scanned && cell != last && taken < left; ++taken) {
        *cell++ = write;
      }
    } else if (entry.kind == Kind::SweepLeft && cell != first) {
      for (*cell-- = write; *cell == scanned && cell != first && taken < left; ++taken) {
        *cell-- = write;
      }
    } else if (entry.kind == Kind::Stay) {
      *cell = write;
    } else {
      break;
    }
    left -= taken;
    steps += taken * entry.weight;
    row = entry.nextRow;
  }
  cells_.head() = static_cast<std::size_t>(cell - first);
  state_ = idAt<State>(static_cast<std::size_t>(row - entries_.data()) / table_.alphabet.size());
  steps_ += steps;
  return moves - left;
}

Run runStepByStep(const Table& table, const Tape& tape, const Options& options) {
  Run run;
  recordEnding(run, [&] {
    Stepper stepper(table, options);
    stepper.load({table.start, tape, {}});
    std::optional<Run> ended;
    for (std::uint64_t moves = engineThresholds.firstStretch + countCells(tape); !ended;
         moves *= 2) {
      ended = stepper.advance(moves);
    }
    run = std::move(*ended);
  });
  return run;
}

}  // namespace ctchain::turing
