// Finds the command, runs it, and turns what goes wrong into a message and a status.
#pragma once

#include <string>
#include <vector>

#include "chain/cli/command.hpp"

namespace ctchain::cli {

/// `words` are those after the program's name.
Status execute(const std::vector<std::string>& words);

}  // namespace ctchain::cli
