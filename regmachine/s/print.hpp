// Prints pure S.
#pragma once

#include <string>

#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// With the textbook's names for all variables and labels.
std::string print(const Program& program);
/// One instruction with its label, and with the program's own names for variables.
std::string print(const Program& program, flow::Label index);

}  // namespace ctchain::slang
