// Words that stand for their letters, as in the textbooks' `λxy. xy`.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// The letters of a word such as `xyz`, which could each be a parameter, or else none.
std::vector<std::string> possibleParameters(const std::string& word);

/// The names that `word` is made of, each as long as it can be, or else none.
std::vector<std::string> splitIntoNames(const std::string& word,
                                        const std::function<bool(const std::string&)>& isName);

/// The same term with some parameters renamed, if its text would be misread: the parser takes a
/// free variable for bound names wherever it can, as in `λx. λy. xy` and `λxy. x`.
std::optional<Program> renamedToReadBack(const Program& program);

}  // namespace ctchain::lambda
