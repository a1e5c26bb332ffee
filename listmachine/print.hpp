// Prints a list machine program, with a label on every command.
#pragma once

#include <string>

#include "listmachine/syntax.hpp"

namespace ctchain::listmachine {

std::string print(const Program& program);
/// One command, without its label.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::listmachine
