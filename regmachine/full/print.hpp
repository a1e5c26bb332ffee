// Prints a register machine program, with a label on every command.
#pragma once

#include <string>

#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

std::string print(const Program& program);
/// One command, without its label.
std::string print(const Program& program, flow::Label label);
std::string print(std::span<const std::string> variables, const Expression& expression);

}  // namespace ctchain::regmachine
