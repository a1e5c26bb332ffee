// Runs a graph on unknown values, solving each loop when it first meets it.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "regmachine/solver/model/shape.hpp"
#include "regmachine/solver/rules/rule.hpp"
#include "regmachine/solver/terms/facts.hpp"

namespace ctchain::solver {

/// A way through the graph, in terms of the counters' values where it began.
struct Path {
  NodeId node{};
  /// How many of this node's rules have had their chance since the path came to it.
  std::uint32_t rulesTried = 0;
  std::vector<Term> counters;
  Term cost = zero;
  Facts facts;
  /// The conditions that were assumed, in order.
  std::vector<Term> guards;
  /// The heads that it has come back to, with repeats.
  std::vector<NodeId> returns;
};

/// What happened when a path was asked to go on.
struct Move {
  enum class Kind {
    Edge,
    Loop,     ///< made `turns` turns by `rule`
    Fork,     ///< nothing: first `condition` or its negation must be assumed
    Stop,     ///< paid for the Stop node
    Forever,  ///< nothing: `rule` applies, and has no limit
  };

  Kind kind;
  Term condition = zero;
  /// Whether the condition asks which of two limits is the less.
  bool comparesLimits = false;
  const Rule* rule = nullptr;
  Term turns = zero;
  /// Which of its node's edges it took.
  std::size_t edge = 0;
};

class Walker {
 public:
  /// `graph` and `shape` must outlive it.
  Walker(const Graph& graph, const Shape& shape, bool withCosts);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  Algebra& algebra() { return algebra_; }
  const Shape& shape() const { return shape_; }
  bool withCosts() const { return withCosts_; }

  /// Every counter is unknown, except those that are surely 0 there.
  Path startAt(NodeId node);
  /// Throws TooComplex, and then leaves the counters, the cost and the node as they were.
  Move advance(Path& path);
  /// Throws TooComplex.
  void assume(Path& path, Term condition);

 private:
  /// In the order of their discovery, so the later ones are the outer loops.
  const std::vector<Rule>& rulesAt(NodeId head);
  std::vector<Turn> findTurns(NodeId head, const std::unordered_set<NodeId>& body, bool onlyOuter);
  Turn turnOf(const Path& path, const Path& start);
  std::optional<Move> tryRule(Path& path, const Rule& rule);
  Move takeEdge(Path& path);

  const Graph& graph_;
  const Shape& shape_;
  bool withCosts_;
  Algebra algebra_;
  std::unordered_map<NodeId, std::vector<Rule>> rules_;
};

}  // namespace ctchain::solver
