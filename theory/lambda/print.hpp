// Writes lambda terms as text that reads back.
#pragma once

#include <string>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

std::string print(const Program& program);
/// The term alone, with no line end. It shows definitions by name.
std::string printOnOneLine(const Program& program);

}  // namespace ctchain::lambda
