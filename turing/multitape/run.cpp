#include "turing/multitape/run.hpp"

#include <algorithm>

#include "turing/engines/engine.hpp"
#include "turing/multitape/search.hpp"

namespace ctchain::turing {
namespace {

constexpr std::uint64_t longestBurst = 1 << 16;

std::size_t countSymbols(const Multitape& machine, std::span<const Tape> tapes) {
  Symbol last = blank;
  for (const Tape& tape : tapes) {
    for (const Block& block : contentsOf(tape)) last = std::max(last, block.symbol);
  }
  return std::max<std::size_t>(machine.alphabet.size(), indexOf(last) + 1);
}

/// Follows one branch.
class Walk {
 public:
  Walk(const Multitape& machine, std::span<const Tape> tapes, const MultiOptions& options)
      : options_(options), dispatch_(machine, countSymbols(machine, tapes)), state_(machine.start) {
    for (const Tape& tape : tapes) heads_.emplace_back(tape, heads_.size() < machine.oneWayTapes);
  }

  const Dispatch& dispatch() const { return dispatch_; }
  std::span<const Head> heads() const { return heads_; }
  State state() const { return state_; }
  Count steps() const { return steps_; }

  std::vector<Tape> tapes() const {
    std::vector<Tape> tapes;
    tapes.reserve(heads_.size());
    for (const Head& head : heads_) tapes.push_back(head.tape());
    return tapes;
  }

  void follow(std::span<const std::uint32_t> branch) {
    for (const std::uint32_t step : branch) {
      observe();
      poll();
      take<false>(dispatch_[step]);
      state_ = dispatch_[step].next;
      ++steps_;
    }
    observe();
  }

  // Brent's method: the configuration is kept at steps that double, and those after it are compared
  // with it, by their fingerprints first. That is slow, so a long run does it only for a while.
  void runToHalt() {
    Count nextKeep = 1;
    for (Count watchEnd = 0; observe(), firstStep() != Dispatch::none;) {
      if (options_.maxSteps != 0 && steps_ == options_.maxSteps) throwOutOfSteps(steps_);
      if (steps_ == nextKeep) {
        if (isRunningAway()) throw Undefined(runsAway);
        keep();
        nextKeep *= 2;
        watchEnd = steps_ + std::max<Count>(longestBurst, steps_ / 16);
      }
      Count most = std::min<Count>(options_.observer ? 1 : longestBurst, nextKeep - steps_);
      if (options_.maxSteps != 0) most = std::min(most, options_.maxSteps - steps_);
      if (steps_ >= watchEnd) {
        burst<false>(static_cast<std::uint64_t>(most));
      } else if (burst<true>(static_cast<std::uint64_t>(most)) && areAlike(heads_, kept_)) {
        throw Undefined(repeatsItself);
      }
    }
  }

 private:
  void observe() const {
    if (options_.observer) options_.observer({state_, tapes(), {steps_}});
  }

  std::uint32_t firstStep() const { return find(dispatch_.rootOf(state_)); }
  std::uint32_t find(Dispatch::Link root) const {
    return dispatch_.find(root, [&](std::uint32_t tape) { return heads_[tape].read(); });
  }

  template <bool isWatched>
  void take(const Dispatch::Step& step) {
    for (const auto& [tape, write, move] : dispatch_.changesOf(step)) {
      Head& head = heads_[tape];
      if (write != Imported::keep) {
        if constexpr (isWatched) {
          fingerprint_ +=
              weightOfCell(tape) * (std::uint64_t{indexOf(write)} - indexOf(head.read()));
        }
        head.write(write);
      }
      if constexpr (isWatched) fingerprint_ -= weightOfCell(tape) << 16;
      head.move(move);
      if constexpr (isWatched) fingerprint_ += weightOfCell(tape) << 16;
    }
  }

  /// Of the one that the tape's head is on.
  std::uint64_t weightOfCell(std::uint32_t tape) const {
    const auto cell = static_cast<std::uint64_t>(heads_[tape].position()) * maxTapes + tape + 1;
    const std::uint64_t mixed = cell * 0x9E3779B97F4A7C15;
    return (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
  }

  /// Stops early at a halt, or where the configuration may be the one kept, and tells if it may.
  template <bool isWatched>
  bool burst(std::uint64_t most) {
    std::uint64_t taken = 0;
    bool mayRepeat = false;
    for (Dispatch::Link root = dispatch_.rootOf(state_); taken < most && !mayRepeat; ++taken) {
      const std::uint32_t index = find(root);
      if (index == Dispatch::none) break;
      const Dispatch::Step& step = dispatch_[index];
      take<isWatched>(step);
      root = step.root;
      state_ = step.next;
      mayRepeat = isWatched && fingerprint_ == 0 && step.next == keptState_;
    }
    reportSteps({steps_ += taken});
    poll(1 + static_cast<std::size_t>(taken) / 32);
    return mayRepeat;
  }

  void keep() {
    kept_.clear();
    for (const Head& head : heads_) {
      requireMemory((head.left().size() + head.right().size()) * sizeof(Symbol));
      kept_.push_back(head);
    }
    keptState_ = state_;
    fingerprint_ = 0;
  }

  // The next rule applies for ever if it changes nothing but cells that its heads leave for blanks.
  bool isRunningAway() const {
    const Dispatch::Step& step = dispatch_[firstStep()];
    const auto isBlank = [](Symbol symbol) { return symbol == blank; };
    const auto meetsOnlyBlanks = [&](const Dispatch::Change& change) {
      const Head& head = heads_[change.tape];
      if (change.move == Move::Stay || (change.move == Move::Left && head.isOneWay())) return false;
      return isBlank(head.read()) &&
             std::ranges::all_of(change.move == Move::Left ? head.left() : head.right(), isBlank);
    };
    return step.next == state_ && step.changeCount > 0 &&
           std::ranges::all_of(dispatch_.changesOf(step), meetsOnlyBlanks);
  }

  const MultiOptions& options_;
  Dispatch dispatch_;
  std::vector<Head> heads_;
  State state_;
  Count steps_ = 0;
  /// How a weighted sum of the cells and the heads has changed since they were kept.
  std::uint64_t fingerprint_ = 0;
  std::vector<Head> kept_;
  State keptState_{};
};

}  // namespace

MultiRun run(const Multitape& machine, std::vector<Tape> tapes, const MultiOptions& options) {
  MultiRun result;
  std::optional<Walk> walk;
  std::optional<SearchProgress> progress;
  recordEnding(result, [&] {
    tapes.resize(machine.tapeCount);
    walk.emplace(machine, tapes, options);
    bool halts = true;
    if (isDeterministic(machine)) {
      walk->runToHalt();
    } else {
      const auto branch =
          search(machine, walk->dispatch(), walk->heads(), options.maxSteps, progress.emplace());
      halts = branch.has_value();
      if (!halts && !machine.decides) throw Undefined("never halts: every branch repeats");
      walk->follow(branch.value_or(std::vector<std::uint32_t>()));
    }
    result.value = walk->tapes();
    const bool accepts = halts && machine[walk->state()].accepting;
    if (machine.decides) result.result = accepts ? Decision::Accepted : Decision::Rejected;
  });
  if (progress) result.configurations = progress->configurations;
  if (progress && result.outcome != Outcome::Value) {
    result.steps = {progress->depth};
  } else if (walk) {
    result.steps = {walk->steps()};
    result.place = indexOf(walk->state());
  }
  return result;
}

}  // namespace ctchain::turing
