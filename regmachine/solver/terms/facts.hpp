// What the search knows on one path. A condition is a term, and says that it is >= 0.
//
//   assume(X - Y - 1), assume(Y - 2)    then decide(X - 3) is true, and decide(X - 4) is open
//   assume(2 - Y)                       settles Y, so that simplify(X + Y) is X + 2
#pragma once

#include <optional>
#include <vector>

#include "regmachine/solver/terms/algebra.hpp"

namespace ctchain::solver {

/// -condition - 1
Term negation(Algebra& algebra, Term condition);
/// The same condition with whole coefficients in lowest terms.
Term inLowestTerms(Algebra& algebra, Term condition);

/// Sound but incomplete: it combines a few facts linearly, and solves equations for an atom.
class Facts {
 public:
  explicit Facts(Algebra& algebra) : algebra_(&algebra) {}

  /// Gives true if that settled an atom's value, so that terms may now simplify further.
  bool assume(Term condition);
  bool isContradictory() const { return contradictory_; }

  /// `condition` must have been through `simplify`.
  bool entails(Term condition) const;
  std::optional<bool> decide(Term condition) const;
  /// An equal term without the atoms whose values are settled.
  Term simplify(Term term) const;

 private:
  bool follows(Term condition, int depth) const;
  bool isPlainlyTrue(Term condition) const;
  Integer lowerBound(Atom atom) const;
  bool solve(Term equation);
  void settle(Atom atom, Term value);

  Algebra* algebra_;
  std::vector<Term> conditions_;
  Substitution settled_;
  bool contradictory_ = false;
};

}  // namespace ctchain::solver
