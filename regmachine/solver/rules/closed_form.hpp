// The value of each counter after k turns of a loop. If one turn makes
//
//   x' = f(others)       x is pinned: from the second turn on it follows the others
//   x' = x + f(others)   it is x plus the sum of f over the turns, a polynomial in k
//   x' = a*x + b         it holds a power of a
//   x' = x DIV 2         it is x DIV 2^k
#pragma once

#include <optional>
#include <vector>

#include "regmachine/solver/rules/turn.hpp"

namespace ctchain::solver {

struct ClosedForms {
  struct Growth {
    Counter counter;
    Term factor;
    Term addend;
  };

  /// The forms hold only if these counters have these values at the head.
  std::vector<Assignment> pinned;
  /// The turn without the pinned counters.
  Turn turn;
  /// For the other counters that change, in terms of the algebra's turns.
  Substitution afterTurns;
  std::vector<Growth> multiplied;
  std::optional<Counter> halved;
};

/// Gives nothing if some counter fits none of the patterns.
std::optional<ClosedForms> findClosedForms(Algebra& algebra, const Turn& turn);

/// The coefficients of 1, k, k^2, ... in `term`, unless k also stands inside an atom.
std::optional<std::vector<Term>> powersOfTurns(Algebra& algebra, Term term);

}  // namespace ctchain::solver
