// Prints a URM program, with its instructions numbered from 1.
#pragma once

#include <string>

#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

std::string print(const Program& program);
/// One instruction, without its number.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::urm
