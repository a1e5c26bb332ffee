// The text that all flow chart machines share.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "core/flow/control.hpp"

namespace ctchain::flow {

/// `goto 3`
std::string printGoto(Goto jump);
/// `if TEST goto 3 else 1`
std::string printBranch(std::string_view test, Label then, Label otherwise);
/// The `read` line, if there are inputs, then `size` labelled commands, one a line.
std::string printChart(std::span<const std::string> inputs, std::size_t size,
                       const std::function<std::string(Label)>& printCommand);

}  // namespace ctchain::flow
