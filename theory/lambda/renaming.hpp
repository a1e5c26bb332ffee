// The names of bound variables, which say nothing that the indices do not.
#pragma once

#include <string>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// Renames each parameter that would hide a variable or definition which its body uses, and gives
/// each bound variable its parameter's name.
void avoidCapture(Program& program);

/// A text that two programs share just if they differ only in the names of bound variables and
/// definitions. Their definitions must be in the order that `linked` gives.
std::string shapeOf(const Program& program);

}  // namespace ctchain::lambda
