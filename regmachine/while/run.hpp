// Running LOOP, WHILE and GOTO programs. A step is an assignment, a test or a jump.
#pragma once

#include "regmachine/full/run.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

/// Solves the loops of a long run, as the register machine does. Missing inputs are 0.
Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const regmachine::Options& options = {});

}  // namespace ctchain::whilelang
