// A flow chart or a state diagram as a graph, and the two ways to write one.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/text/diagnostic.hpp"

namespace ctchain::figure {

enum class Shape { State, FinalState, Terminal, Action, Test };

/// A text may have several lines.
struct Edge {
  std::size_t to = 0;
  std::string text;
};

struct Node {
  Shape shape = Shape::State;
  std::string text;
  /// No two lead to the same node.
  std::vector<Edge> edges;
};

struct Figure {
  std::vector<Node> nodes;
  std::size_t start = 0;
  std::string caption;
  /// One line each. They are kept in the file, and not drawn.
  std::vector<std::string> comments;

  /// A state diagram marks its start with an arrow from nowhere. A flow chart has a box for it.
  bool hasStates() const { return nodes[start].shape <= Shape::FinalState; }
};

/// For Graphviz, which lays it out.
std::string writeDot(const Figure& figure, Warnings& warnings);

inline constexpr std::size_t maxTikzNodes = 200;
inline constexpr std::size_t maxTikzEdges = 600;

/// For LaTeX, laid out. Warns of characters that LaTeX's own fonts lack. Throws InputError for a
/// figure that is too large.
std::string writeTikz(const Figure& figure, Warnings& warnings);

}  // namespace ctchain::figure
