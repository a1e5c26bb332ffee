// What the solver learns from a graph's shape: its loops, where paths meet, and what is surely 0.
//
//   1: if X = 0 goto 4    2: X := X - 1    3: goto 1    4: return Y
//
// The edge from 3 to 1 leads back, so 1 is a head, and its body is 1, 2, 3. At 4, X is surely 0.
#pragma once

#include <cstdint>
#include <functional>
#include <unordered_set>
#include <vector>

#include "regmachine/solver/model/graph.hpp"

namespace ctchain::solver {

class Shape {
 public:
  /// `startsZero` says which counters are 0 at the first node.
  Shape(const Graph& graph, const std::vector<bool>& startsZero);
  /// For a graph that is too large to make, or endless, and so grows as the run explores it. A node
  /// is a Stop until `complete` has been called on it, which may add more. Such a graph only
  /// counts, and has no heads: its loops are found where the run goes round.
  Shape(std::size_t counters, std::function<void(NodeId)> complete);

  bool grows() const { return complete_ != nullptr; }
  /// Call it before each look at a node of a graph that grows.
  void reach(NodeId node) const { complete_(node); }
  /// Notes one more node, at which the counters from `firstZero` to before `endZero` are 0.
  void addNode(std::size_t firstZero, std::size_t endZero);

  /// A head is the target of a back edge in a depth-first search. Every cycle has one.
  bool isHead(NodeId node) const { return places_[indexOf(node)].isHead; }
  /// In a graph that grows, any edge may be one.
  bool isBackEdge(NodeId from, NodeId to) const { return encloses(to, from); }
  /// Whether several nodes lead forwards to this one.
  bool isMeeting(NodeId node) const { return places_[indexOf(node)].forwardSources > 1; }
  const std::vector<NodeId>& sourcesOf(NodeId node) const { return places_[indexOf(node)].sources; }
  /// The nodes on cycles through `head`. Of a long loop, only those nearest to its back edges.
  /// Any other head among them lies deeper in the search, so solving inner loops first ends.
  std::unordered_set<NodeId> bodyOf(NodeId head) const;

  /// Whether the graph only counts: it has no Compare, Load or Compute.
  bool countsInUnary() const { return countsInUnary_; }

  /// Whether the counter is 0 each time that a run comes to `node`.
  bool isZero(NodeId node, Counter counter) const {
    return (zeros_[indexOf(node) * words_ + indexOf(counter) / 64] >> indexOf(counter) % 64 & 1) !=
           0;
  }

 private:
  struct Place {
    std::uint32_t entered = 0;
    std::uint32_t left = 0;
    std::uint32_t forwardSources = 0;
    bool isHead = false;
    std::vector<NodeId> sources;
  };

  bool encloses(NodeId outer, NodeId inner) const;
  void search(const Graph& graph);
  void findZeros(const Graph& graph, const std::vector<bool>& startsZero);

  std::vector<Place> places_;
  std::size_t words_;
  bool countsInUnary_;
  std::vector<std::uint64_t> zeros_;
  std::function<void(NodeId)> complete_;
};

}  // namespace ctchain::solver
