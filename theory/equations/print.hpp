// Writes recursion equations as text that reads back.
#pragma once

#include <string>

#include "theory/equations/syntax.hpp"

namespace ctchain::equations {

std::string print(const Program& program);

}  // namespace ctchain::equations
