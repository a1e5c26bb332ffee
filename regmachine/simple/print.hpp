// Prints a simple register machine program, with a label on every command.
#pragma once

#include <string>

#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

std::string print(const Program& program);
/// One command, without its label.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::simple
