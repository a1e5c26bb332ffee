// Runs a graph on unknown values, solving each loop when it first meets it.
//
//   1: if X = 0 goto 5    2: X := X - 1    3: Y := Y + 1    4: goto 1    5: if Y = 0 goto ...
//
// From 1, `advance` gives a Loop of X turns, which leaves 0 and X + Y; then the Edge to 5; and then
// a Fork, since it cannot tell whether X + Y - 1 >= 0. The caller assumes one answer and goes on.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "regmachine/solver/check/checker.hpp"
#include "regmachine/solver/model/shape.hpp"
#include "regmachine/solver/rules/path.hpp"

namespace ctchain::solver {

/// What happened when a path was asked to go on.
struct Move {
  enum class Kind {
    Edge,
    Loop,     ///< made `turns` turns by `rule`
    Fork,     ///< nothing: first `condition` or its negation must be assumed
    Stop,     ///< paid for the Stop node
    Forever,  ///< `rule` applies, and has no limit
  };

  Kind kind;
  Term condition = zero;
  /// Whether the condition asks which of two values is the less.
  bool compares = false;
  const Rule* rule = nullptr;
  Term turns = zero;
  /// Which of its node's edges it took.
  std::size_t edge = 0;
};

class Walker {
 public:
  struct Search {
    bool foundRule = false;
    std::size_t moves = 0;
  };

  /// `graph` and `shape` must outlive it.
  Walker(const Graph& graph, const Shape& shape, bool withCosts);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  Algebra& algebra() { return algebra_; }
  const Shape& shape() const { return shape_; }
  bool withCosts() const { return withCosts_; }
  /// Its rules are confirmed. Its paths are not, until the checker has seen them.
  check::Context context() const { return {graph_, shape_, algebra_, withCosts_}; }

  /// Every counter is unknown, except those that are surely 0 there.
  Path startAt(NodeId node);
  /// Throws TooComplex, and then leaves the counters, the cost and the node as they were.
  Move advance(Path& path);
  /// Throws TooComplex.
  void assume(Path& path, Term condition);
  /// In the order of their discovery, so the later ones are the outer loops.
  const std::deque<Rule>& rulesAt(NodeId head);
  /// Whether any have been found there yet.
  bool hasRules(NodeId node) const {
    const auto found = rules_.find(node);
    return found != rules_.end() && !found->second.empty();
  }
  /// For a graph that grows: looks for a rule along the way that a run takes from `head` with these
  /// values, until it has come back `laps` times.
  Search findRuleOnRun(NodeId head, const std::vector<Natural>& counters, std::size_t laps);

 private:
  void searchRules(NodeId head, const std::unordered_set<NodeId>& body, std::deque<Rule>& rules);
  bool canBeCopied(const Rule& rule) const;
  /// Gives false if no loop of this form has been solved.
  bool copyRules(const LoopForm& form, std::deque<Rule>& rules);
  Rule copyFor(const LoopForm& form, const Rule& model);
  std::vector<std::vector<Assignment>> presetsOf(NodeId head);
  std::vector<Path> findTurns(NodeId head, const std::unordered_set<NodeId>& body, bool onlyOuter,
                              const std::vector<Assignment>& preset);
  void addRules(const Path& turn, std::deque<Rule>& rules,
                const std::function<bool(const Rule&)>& isWanted = {});
  Turn turnOf(const Path& path) const;
  std::optional<Move> tryRule(Path& path, const Rule& rule);
  Move takeEdge(Path& path);
  Term conditionOf(const Node& node, const Path& path);

  const Graph& graph_;
  const Shape& shape_;
  bool withCosts_;
  Algebra algebra_;
  std::unordered_map<NodeId, std::deque<Rule>> rules_;
  /// Of loops that multiply or halve by counting. Their cost has no formula.
  std::unordered_set<NodeId> costlyHeads_;
  std::unordered_map<NodeId, LoopForm> forms_;
  /// The heads whose rules can be copied, by their forms' codes and counters.
  std::map<std::vector<std::int64_t>, std::map<std::vector<Counter>, NodeId>> solved_;
};

}  // namespace ctchain::solver
