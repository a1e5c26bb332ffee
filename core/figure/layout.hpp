// Places a graph from the top down, so that no box or text lies on another, or on a line.
//
// Lengths are in points, and y grows downwards.
#pragma once

#include <span>
#include <vector>

#include "core/figure/layers.hpp"

namespace ctchain::figure {

struct Point {
  double x = 0;
  double y = 0;
};

struct Box {
  double width = 0;
  double height = 0;
  /// Of its corners.
  double radius = 0;
  Point centre = {};
};

struct Arrow {
  /// It may lead from a node to itself, but only one for each node.
  Link link;
  Box text;
  /// A point, and then two control points and an end for each cubic curve.
  std::vector<Point> curve = {};
};

/// Sets the centres and the curves, and widens a node that has many arrows. Everything then lies
/// between the origin and the result.
Point layOut(std::span<Box> nodes, std::span<Arrow> arrows, std::size_t start);

}  // namespace ctchain::figure
