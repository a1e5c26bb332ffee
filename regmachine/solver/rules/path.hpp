// A way through the graph on unknown values: what the walker makes, and the checker confirms.
//
//   1: if X = 0 goto 4    2: X := X - 1    3: goto 1
//
// The way 1, 2, 3, 1 has the guard X - 1 >= 0, leaves X - 1 in X, and costs 3.
#pragma once

#include <cstdint>
#include <vector>

#include "regmachine/solver/rules/rule.hpp"
#include "regmachine/solver/terms/facts.hpp"

namespace ctchain::solver {

/// One edge, or with a rule that many turns of a loop.
struct Leg {
  std::size_t edge = 0;
  const Rule* rule = nullptr;
  Term turns = zero;
};

/// Its terms are over the counters' values at `origin`.
struct Path {
  enum class End {
    Open,     ///< it has come to `node`
    Stopped,  ///< it has paid for `node`, a Stop
    Endless,  ///< its last leg is a rule with no limit
  };

  NodeId origin{};
  /// The conditions that were assumed, in order.
  std::vector<Term> guards;
  std::vector<Leg> legs;
  NodeId node{};
  End end = End::Open;
  std::vector<Term> counters;
  Term cost = zero;

  // Only the search reads these.
  Facts facts;
  /// How many of this node's rules have had their chance since the path came to it.
  std::uint32_t rulesTried = 0;
  /// The heads that it has come back to, with repeats.
  std::vector<NodeId> returns;
};

}  // namespace ctchain::solver
