// Two hints that let the checker see through division. It confirms whatever they suggest.
#pragma once

#include <optional>
#include <span>

#include "regmachine/solver/check/checker.hpp"

namespace ctchain::chain {

/// Has the checker prove and keep such facts about `terms` as (x - y) DIV y = x DIV y - 1.
void relateQuotients(solver::Algebra& algebra, std::span<const solver::Term> terms,
                     solver::check::Checker& checker);

/// An open condition on some input's remainder. (x*x + x) DIV 2 is a polynomial once it is known
/// whether x is even.
std::optional<solver::Term> questionOfRemainders(solver::Algebra& algebra,
                                                 std::span<const solver::Term> terms,
                                                 std::span<const solver::Counter> inputs,
                                                 solver::check::Checker& checker);

}  // namespace ctchain::chain
