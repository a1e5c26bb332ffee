// Proves that a stretch of a counter machine, with its loops solved, has a given effect.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "chain/prove/attempt.hpp"
#include "chain/prove/smt.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::chain {

/// The part of a graph that can be reached from one entry without passing another, with only the
/// counters that matter there.
class CounterStretch {
 public:
  /// A way back to `start` is a loop within the stretch. With `mayBeEmpty`, it is an entry like
  /// any.
  CounterStretch(const solver::Graph& whole, solver::NodeId start, const Entries& entries,
                 bool mayBeEmpty);

  /// The stretch's own number for a counter of the whole graph, which it adds if need be.
  solver::Counter include(solver::Counter counter);
  std::optional<solver::Counter> find(solver::Counter counter) const;
  /// For each of its counters, the one in the whole graph.
  const std::vector<solver::Counter>& counters() const { return counters_; }

  /// One way through. It ends at `node` of the whole graph, or else never.
  struct Exit {
    solver::Algebra& algebra;
    /// It has confirmed the path, and must confirm each answer about it.
    solver::check::Checker& checker;
    const solver::Path& path;
    std::optional<solver::NodeId> node;
    /// Whether it has only come to that node, an entry. Otherwise it has stopped there.
    bool isAtEntry;
    /// Where to record what is claimed of this way, if anywhere.
    SmtScript* script;

    /// May end this call of the check, which is then made again for each answer.
    bool holds(solver::Term condition) const;
    bool areEqual(solver::Term one, solver::Term other) const;
  };

  /// Calls `check` on every way through, from unknown values except for those that start at 0.
  void explore(const std::vector<bool>& startsZero, SmtScript* script,
               const std::function<void(const Exit&)>& check) const;

 private:
  solver::Graph graph_;
  std::vector<solver::NodeId> nodes_;
  std::vector<bool> isEntry_;
  std::vector<solver::Counter> counters_;
  std::unordered_map<solver::Counter, solver::Counter> numbers_;
};

}  // namespace ctchain::chain
