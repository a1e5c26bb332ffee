// Church's numerals: the number n is `λf. λx. f (f ... x)`, with n times f.
#pragma once

#include <cstddef>
#include <optional>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// Each of its expressions gets `span`.
ExpressionId addNumeral(theory::Expressions& expressions, std::size_t number, Span span);

/// The number that a normal form stands for. `λf. f`, which does what 1 does, is 1.
std::optional<std::size_t> numberOf(const Program& normalForm);

}  // namespace ctchain::lambda
