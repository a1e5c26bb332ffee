// S as the loop solver sees it.
#pragma once

#include "regmachine/s/syntax.hpp"
#include "regmachine/solver/model/graph.hpp"

namespace ctchain::slang {

/// A node for each instruction, and a last one for the end. Counters are numbered as variables.
solver::Graph graphOf(const Program& program);

}  // namespace ctchain::slang
