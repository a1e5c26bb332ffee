// A μ-recursive function as the loop solver sees it. Every definition is written out where it is
// used, and only recursions and minimisations take nodes. The rest becomes sums and costs.
//
//   Pr[id_1^1, Cn[s, id_3^3]] on a and b     value := a, y := 0, left := b, at a cost of 1;
//                                            until left is 0: value += 1, y += 1, left -= 1, at 2
#pragma once

#include "regmachine/solver/model/graph.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// The first counters are the inputs.
struct Graph : solver::Graph {
  solver::Counter answer{};
  /// For each node, the loop that it begins, belongs to or follows, or else the whole body.
  std::vector<ExpressionId> origins;
};

/// Throws Exhausted if the function is too large when it is written out.
Graph graphOf(const Program& program, std::size_t inputCount);

}  // namespace ctchain::mu
