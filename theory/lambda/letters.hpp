// Words that stand for their letters, as in the textbooks' `λxy. xy`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// The letters of a word such as `xyz`, which could each be a parameter, or else none.
std::vector<std::string> possibleParameters(const std::string& word);

/// The same term with some parameters renamed, if its text would be misread: the parser takes a
/// free variable for bound letters wherever it can, as in `λx. λy. xy` and `λxy. x`.
std::optional<Program> renamedToReadBack(const Program& program);

}  // namespace ctchain::lambda
