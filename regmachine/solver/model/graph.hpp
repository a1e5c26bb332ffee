// A program over counters: all that the loop solver sees of a machine.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/index.hpp"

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
/// may be negative. An edge that can be taken again costs at least one step, and no behaviour may
/// depend on whether a counter is above n before n steps have been taken.
struct Edge {
  NodeId to{};
  std::vector<Update> updates;
  Linear cost;
};

struct Node {
  enum class Kind {
    Jump,  ///< takes edges[0]
    Test,  ///< takes edges[0] if `tested` is 0, and otherwise edges[1]
    Stop,  ///< pays the cost of edges[0], and ends the run
  };

  Kind kind = Kind::Stop;
  Counter tested{};
  std::array<Edge, 2> edges;

  std::size_t edgeCount() const { return kind == Kind::Stop ? 0 : kind == Kind::Jump ? 1 : 2; }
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
