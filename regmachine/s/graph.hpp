// S as the loop solver sees it.
#pragma once

#include "regmachine/s/syntax.hpp"
#include "regmachine/solver/model/graph.hpp"

namespace ctchain::slang {

/// A node for each instruction, and a last one for the end. Counters are numbered as variables.
solver::Graph graphOf(const Program& program);

/// The same, but a test of a variable that has just been raised is a jump. Otherwise the solver
/// would look for loops along ways that no run takes.
solver::Graph graphWithPlainJumps(const Program& program);

}  // namespace ctchain::slang
