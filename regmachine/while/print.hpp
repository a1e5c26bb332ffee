// Prints a LOOP, WHILE or GOTO program.
#pragma once

#include <string>

#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

std::string print(const Program& program);
/// One line, without its label.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::whilelang
