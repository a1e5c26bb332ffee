// Running the URM. A step is one instruction.
#pragma once

#include "regmachine/full/graph.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

/// Solves the loops of a long run, as the register machine does. Missing inputs are 0.
Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const regmachine::Options& options = {});

/// A node for each instruction, one for the end, and then a second one for each comparison.
regmachine::Graph graphOf(const Program& program);

}  // namespace ctchain::urm
