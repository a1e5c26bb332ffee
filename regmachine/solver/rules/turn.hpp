// One way round a loop, in terms of the counters' values at its head.
//
//   while X != 0 do [X := X - 1; Y := Y + 1]
//
// has one turn: the guard X - 1 >= 0, the effect X' = X - 1 and Y' = Y + 1, and the cost 4.
#pragma once

#include <vector>

#include "regmachine/solver/terms/algebra.hpp"

namespace ctchain::solver {

struct Assignment {
  Counter counter;
  Term value;
  friend bool operator==(const Assignment&, const Assignment&) = default;
};

struct Turn {
  /// The run goes this way if these hold. Each may make sense only if those before it hold.
  std::vector<Term> guards;
  /// Of the counters that it may change.
  std::vector<Assignment> effect;
  Term cost = zero;
};

/// Whether `term` is free of the counters that `changes` assign.
bool isFreeOf(const Algebra& algebra, Term term, const std::vector<Assignment>& changes);
/// Whether the operands of the atoms in `term` are in their domain for all values of the counters.
bool isAlwaysDefined(const Algebra& algebra, Term term);

/// Applies `replace` to each term of `turn`.
template <class Replace>
void rewrite(Turn& turn, Replace&& replace) {
  for (Term& guard : turn.guards) guard = replace(guard);
  for (Assignment& change : turn.effect) change.value = replace(change.value);
  turn.cost = replace(turn.cost);
}

}  // namespace ctchain::solver
