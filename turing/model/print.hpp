// The text of a Turing machine, which parse reads back.
#pragma once

#include <string>

#include "turing/model/syntax.hpp"

namespace ctchain::turing {

std::string print(const Program& program);
/// One command, without its label.
std::string print(const Program& program, flow::Label label);

}  // namespace ctchain::turing
