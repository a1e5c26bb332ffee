// The simple register machine as the loop solver sees it.
#pragma once

#include "regmachine/simple/syntax.hpp"
#include "regmachine/solver/model/graph.hpp"

namespace ctchain::simple {

/// The node for the command at `label`. Nodes are numbered as labels, and counters as variables.
solver::Node nodeOf(const Command& command, flow::Label label);

/// A node for each command, and a last one for running off the end.
solver::Graph graphOf(const Program& program);

}  // namespace ctchain::simple
