// Writes stack commands as text that reads back.
#pragma once

#include <string>

#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

std::string print(const Program& program);
/// One command, without its label.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::stack
