#include "regmachine/solver/run.hpp"

#include <algorithm>
#include <optional>

#include "regmachine/solver/summaries.hpp"

namespace ctchain::solver {
namespace {

/// Counts steps while they are exact, and then goes on with summaries that need no costs.
class Machine {
 public:
  Machine(const Graph& graph, const Shape& shape, const Options& options,
          const std::vector<Natural>& counters, Run& run)
      : graph_(graph),
        shape_(shape),
        options_(options),
        registers_{counters, {}, {}},
        run_(run),
        stepsBefore_(run.steps.count),
        oneMove_(options.observer != nullptr) {}

  /// Goes on until the run halts, or with `untilInexact` until its count is no longer exact.
  void go(bool untilInexact) {
    const auto start = idAt<NodeId>(*run_.place);
    for (std::size_t index = 0; index < registers_.counters.size(); ++index) {
      if (shape_.isZero(start, idAt<Counter>(index)) && !registers_.counters[index].isZero())
        throw std::logic_error("a run begins in a state that its shape rules out");
    }
    Summary* summary = &afresh(start, 0);
    for (std::uint64_t moves = 1;; ++moves) {
      poll();
      Summary& leaf = descend(*summary);
      const bool wasExact = run_.steps.exact;
      const Count cost = wasExact ? leaf.cost.evaluate() : 0;
      if (!oneMove_ && passesLimit(cost)) {
        if (shape_.grows()) count(leaf, cost);  // a fresh start would lose the rules
        oneMove_ = true;                        // to stop as near to the limit as whole loops allow
        summary = &afresh(idAt<NodeId>(*run_.place), 0);
        continue;
      }
      if (options_.observer) show(leaf, cost);
      count(leaf, cost);
      if (untilInexact && !run_.steps.exact) return;
      for (const Summary::Output& output : leaf.outputs) *output.counter = *output.value;
      run_.place = indexOf(leaf.node);
      if (leaf.kind == Summary::Kind::Stop) break;
      if (leaf.kind == Summary::Kind::Forever) throwForever(*leaf.rule);
      if (leaf.next[0] == nullptr)
        leaf.next[0] = &summaries_->startingAt(leaf.node, leaf.rulesTried);
      summary = leaf.next[0];
      watchForRepeat(leaf, moves);
      const bool isReview = moves % options_.movesBetweenReviews == 0;
      if (isReview && gainsTooLittle(moves)) break;
      if (wasExact != run_.steps.exact || (isReview && summaries_->areTooMany())) {
        summary = &afresh(leaf.node, wasExact == run_.steps.exact ? leaf.rulesTried : 0);
      } else if (shape_.grows() && leaf.rulesTried == 0) {
        summaries_->learnAt(leaf.node);
      }
    }
    run_.value = std::move(registers_.counters);
  }

 private:
  Summary& afresh(NodeId node, std::uint32_t rulesTried) {
    summaries_.emplace(graph_, shape_, registers_, run_.steps.exact, oneMove_);
    return summaries_->startingAt(node, rulesTried);
  }

  Summary& descend(Summary& root) {
    for (Summary* at = &root;;) {
      if (at->kind == Summary::Kind::Pending) summaries_->complete(*at);
      execute(at->code);
      if (at->kind == Summary::Kind::AtLeast) {
        at = at->next[*at->left >= *at->right ? 1 : 0];
      } else if (at->kind == Summary::Kind::Equal) {
        at = at->next[*at->left == *at->right ? 1 : 0];
      } else if (at->kind == Summary::Kind::Retreat) {
        at = at->next[0];
      } else {
        return *at;
      }
    }
  }

  bool passesLimit(Count cost) const {
    const Count limit = options_.maxSteps;
    return limit != 0 && limit <= thresholds.exactSteps && run_.steps.count + cost > limit;
  }

  void count(const Summary& leaf, Count cost) {
    Steps& steps = run_.steps;
    if (steps.exact) {
      if (passesLimit(cost)) {
        steps.count = options_.maxSteps;
        throwOutOfSteps(options_.maxSteps);
      }
      steps.count += cost;
      if (steps.count <= thresholds.exactSteps) return;
      steps = {thresholds.exactSteps, false, 0};
    }
    for (const Natural* turns : leaf.turns)
      steps.towerHeight = std::max(steps.towerHeight, towerHeight(*turns));
  }

  void show(const Summary& leaf, Count cost) {
    Snapshot snapshot{idAt<flow::Label>(*run_.place), registers_.counters, run_.steps};
    flow::SolvedLoop loop;
    if (leaf.kind == Summary::Kind::Arrive && leaf.rule != nullptr) {
      if (leaf.turns.front()->isZero()) return;
      loop = {describe(summaries_->algebra(), *leaf.rule, graph_.counters), *leaf.turns.front()};
      if (!passesLimit(cost)) snapshot.loop = &loop;
    }
    options_.observer(snapshot);
  }

  [[noreturn]] void throwForever(const Rule& rule) {
    const std::string turn = describe(summaries_->algebra(), rule, graph_.counters);
    throw Undefined(turn.empty() ? "never halts: this loop changes nothing"
                                 : "never halts: this loop (" + turn + ") has no way out");
  }

  /// Brent's method: compares with a state that is saved ever more rarely.
  void watchForRepeat(const Summary& leaf, std::uint64_t moves) {
    // Only an edge leads to a node at which no rule has been tried, so a step lies between the two.
    if (leaf.rulesTried != 0) return;
    if (leaf.node == savedNode_ && registers_.counters == savedCounters_) {
      throw Undefined("never halts: the state repeats");
    }
    if (moves < nextSave_) return;
    nextSave_ = 2 * moves;
    savedNode_ = leaf.node;
    savedCounters_ = registers_.counters;
  }

  bool gainsTooLittle(std::uint64_t moves) {
    reportSteps(run_.steps);
    const bool isSlow = run_.steps.exact &&
                        run_.steps.count - stepsBefore_ < Count{moves} * options_.leastStepsPerMove;
    return run_.gaveUp = isSlow || (options_.isInVain && options_.isInVain(run_.steps, moves));
  }

  const Graph& graph_;
  const Shape& shape_;
  const Options& options_;
  Registers registers_;
  Run& run_;
  Count stepsBefore_;
  bool oneMove_;
  std::optional<Summaries> summaries_;
  std::uint64_t nextSave_ = 0;
  std::optional<NodeId> savedNode_;
  std::vector<Natural> savedCounters_;
};

}  // namespace

Run run(const Graph& graph, const std::vector<Natural>& counters, const Options& options) {
  Run result;
  result.place = 0;
  recordEnding(result, [&] {
    const Count tooLarge = 128 * thresholds.exactSteps;
    std::vector<bool> startsZero;
    std::vector<Natural> standIns;
    for (const Natural& value : counters) {
      startsZero.push_back(value.isZero());
      standIns.push_back(toCount(value).value_or(tooLarge) < tooLarge ? value
                                                                      : fromCount(tooLarge));
    }
    const Shape shape(graph, startsZero);
    if (standIns == counters || options.observer || !shape.countsInUnary()) {
      return Machine(graph, shape, options, counters, result).go(false);
    }
    // While its count is exact, a run cannot tell a tower from any other number that is too large
    // to count down. So the count comes from a run on stand-ins, and needs no sums of towers.
    Run counted;
    counted.place = 0;
    recordEnding(counted, [&] { Machine(graph, shape, options, standIns, counted).go(true); });
    if (counted.outcome == Outcome::Unknown || counted.gaveUp) {
      result = std::move(counted);
      return;
    }
    result.steps = {
        counted.outcome == Outcome::Value && counted.steps.exact ? 0 : thresholds.exactSteps, false,
        0};
    recordEnding(result, [&] { Machine(graph, shape, Options{}, counters, result).go(false); });
    if (counted.steps.exact && counted.outcome == result.outcome) result.steps = counted.steps;
  });
  return result;
}

Run resume(const Graph& graph, const Shape& shape, const Snapshot& from, const Options& options) {
  Run result;
  result.place = indexOf(from.label);
  result.steps = from.steps;
  const std::vector<Natural> counters(from.variables.begin(), from.variables.end());
  recordEnding(result, [&] { Machine(graph, shape, options, counters, result).go(false); });
  return result;
}

}  // namespace ctchain::solver
