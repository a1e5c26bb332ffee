// A macro machine as a program over counters, one for each run of two or more equal words.
//
//   (10)^7 11 B> (01)^5 00 11        is the node    (10)^{2 + L1} 11 B> (01)^{2 + R1} 00 11
//
// with L1 = 5 and R1 = 3. A move that crosses the whole run ahead adds R1 to the other side. One
// that takes a single word from it tests R1, since at 0 the run ceases to be long. The edge then
// goes on over single words. There is no end to such nodes, so each is made when a run needs it.
#pragma once

#include <unordered_map>
#include <vector>

#include "regmachine/solver/model/shape.hpp"
#include "turing/engines/macro_machine.hpp"

namespace ctchain::turing {

class WordGraph {
 public:
  using Standing = MacroMachine::Standing;

  /// Whether the tape has few enough runs.
  static bool canHold(const Standing& standing);

  /// The first node is where the machine stands, which it must be able to hold. A node is a Stop if
  /// its move is left to the machine: one that ends the run, or passes a limit.
  explicit WordGraph(MacroMachine& machine);
  WordGraph(const WordGraph&) = delete;
  WordGraph& operator=(const WordGraph&) = delete;

  const solver::Graph& graph() const { return graph_; }
  const solver::Shape& shape() const { return shape_; }
  /// How often the solver has looked at a node.
  std::uint64_t looks() const { return looks_; }

  std::vector<Natural> countersOf(const Standing& standing) const;
  Standing standingAt(solver::NodeId node, const std::vector<Natural>& counters) const;
  State stateAt(solver::NodeId node) const { return layouts_[indexOf(node)]->state; }

 private:
  /// A standing in which each long run has just two words.
  using Layout = Standing;
  struct LayoutHash {
    std::size_t operator()(const Layout& layout) const noexcept;
  };

  solver::NodeId nodeFor(Layout layout);
  void complete(solver::NodeId node);
  solver::Edge edgeFrom(const Layout& from, std::optional<solver::Counter> knownZero);

  MacroMachine& machine_;
  solver::Graph graph_;
  solver::Shape shape_;
  std::unordered_map<Layout, solver::NodeId, LayoutHash> nodes_;
  std::vector<const Layout*> layouts_;
  std::vector<bool> isComplete_;
  std::uint64_t looks_ = 0;
};

}  // namespace ctchain::turing
