// Writes lambda terms as text that reads back.
#pragma once

#include <string>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

std::string print(const Program& program);
/// With no line end.
std::string printOnOneLine(const Program& program);

}  // namespace ctchain::lambda
