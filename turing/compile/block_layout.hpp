// The order of a simple program's variables on the tape.
#pragma once

#include <vector>

#include "regmachine/simple/syntax.hpp"

namespace ctchain::turing {

/// The variables from left to right. Changing one moves every block between it and an end of the
/// tape, so those that the most commands name come first. The inputs come last, in their order.
std::vector<flow::Variable> layOutBlocks(const simple::Program& program);

}  // namespace ctchain::turing
