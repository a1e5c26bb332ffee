// The first half of a layout: which row each thing stands in, and in what order.
//
// The method is that of Sugiyama, Tagawa and Toda (1981). As in Graphviz's dot, every other row is
// kept for the edges' texts, so that they take up room as nodes do.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace ctchain::figure {

/// Between two different nodes.
struct Link {
  std::size_t from = 0;
  std::size_t to = 0;
};

/// A node, or a place where a link passes through a row.
struct Slot {
  std::size_t row = 0;
  std::vector<std::size_t> above = {};
  std::vector<std::size_t> below = {};
};

struct Layers {
  /// The nodes' come first, and are in even rows.
  std::vector<Slot> slots;
  /// From the top, each from the left.
  std::vector<std::vector<std::size_t>> rows;
  /// For each link, its slots from the first node to the second.
  std::vector<std::vector<std::size_t>> paths;
};

/// Links lead down, but for those that close a loop on the way from `start`, and cross little.
Layers arrange(std::size_t nodeCount, std::span<const Link> links, std::size_t start);

}  // namespace ctchain::figure
