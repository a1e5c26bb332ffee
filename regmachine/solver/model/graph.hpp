// A program over counters: all that the loop solver sees of a machine. ../README.md has its words.
//
//   1: if X = 0 goto 4      node 0: Test X, to node 3 or to node 1, at a cost of 1
//   2: X := X - 1           node 1: Test X, to node 2 as it is or with X := X - 1
//   3: goto 1               node 2: Jump to node 0
//   4: return Y             node 3: Stop
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/index.hpp"
#include "core/natural/natural.hpp"

namespace ctchain::solver {

enum class Counter : std::uint32_t {};
enum class NodeId : std::uint32_t {};

/// constant + factor * counter + ...
struct Linear {
  struct Part {
    Counter counter;
    std::int64_t factor;
    friend bool operator==(const Part&, const Part&) = default;
  };

  std::int64_t constant = 0;
  std::vector<Part> parts;
  friend bool operator==(const Linear&, const Linear&) = default;
};

struct Update {
  Counter counter;
  Linear value;
};

/// The updates are simultaneous, and with the cost they read the values from before the edge. None
/// may be negative. Every cycle costs at least one step.
struct Edge {
  NodeId to{};
  std::vector<Update> updates;
  Linear cost;
};

enum class Operation { Product, Quotient, Remainder, Power, Pair, First, Second };

/// In a graph with only the first three kinds, no behaviour may depend on whether a counter is
/// above n before n steps have been taken.
struct Node {
  enum class Kind {
    Jump,     ///< takes edges[0]
    Test,     ///< takes edges[0] if `counter` is 0, and otherwise edges[1]
    Stop,     ///< pays the cost of edges[0], and ends the run
    Compare,  ///< takes edges[0] if `counter` is below operands[0], and otherwise edges[1]
    Load,     ///< sets `counter` to `constant`, and takes edges[0], which does nothing else
    Compute,  ///< likewise to `operation` on the operands, which must be in its domain
  };

  Kind kind = Kind::Stop;
  Counter counter{};
  std::array<Edge, 2> edges;
  Operation operation{};
  std::array<Counter, 2> operands{};
  Natural constant;

  bool branches() const { return kind == Kind::Test || kind == Kind::Compare; }
  bool assigns() const { return kind == Kind::Load || kind == Kind::Compute; }
  std::size_t edgeCount() const { return kind == Kind::Stop ? 0 : branches() ? 2 : 1; }
};

/// A run starts at the first node.
struct Graph {
  /// The counters' names, for describing loops.
  std::vector<std::string> counters;
  std::vector<Node> nodes;

  const Node& operator[](NodeId id) const { return nodes[indexOf(id)]; }
};

/// The nodes of a machine whose commands take one step each.
Node jumpNode(NodeId to);
Node incrementNode(Counter counter, NodeId to);
/// Stops at 0.
Node decrementNode(Counter counter, NodeId to);
Node testNode(Counter counter, NodeId ifZero, NodeId otherwise);
Node stopNode(std::int64_t steps);

}  // namespace ctchain::solver
