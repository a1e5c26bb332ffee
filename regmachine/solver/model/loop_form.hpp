// What a loop does, apart from where it stands and which counters it uses.
//
//   while X != 0 do [X := X - 1; Y := Y + 1]        while B != 0 do [B := B - 1; A := A + 1]
//
// These have the same code, with the counters X, Y and B, A. A way round the one is then a way
// round the other, with the same tests, changes and costs. So a rule of the one is a rule of the
// other.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "regmachine/solver/model/shape.hpp"

namespace ctchain::solver {

class LoopForm {
 public:
  /// Of an edge that leaves `body`, it says only that.
  LoopForm(const Graph& graph, const Shape& shape, NodeId head,
           const std::unordered_set<NodeId>& body, bool withCosts);

  /// Spells out the nodes, and which of the counters are surely 0 at the head.
  const std::vector<std::int64_t>& code() const { return code_; }
  /// The head comes first.
  const std::vector<NodeId>& nodes() const { return nodes_; }
  /// All that the loop reads or writes, in the order in which the code numbers them.
  const std::vector<Counter>& counters() const { return counters_; }
  bool has(NodeId node) const { return numbers_.contains(node); }

 private:
  void spell(Counter counter);
  void spell(const Linear& linear);
  void spell(const Edge& edge, bool withCost);

  std::vector<std::int64_t> code_;
  std::vector<NodeId> nodes_;
  std::unordered_map<NodeId, std::int64_t> numbers_;
  std::vector<Counter> counters_;
  std::unordered_map<Counter, std::int64_t> counterNumbers_;
};

}  // namespace ctchain::solver
