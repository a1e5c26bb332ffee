#include "regmachine/solver/rules/turn.hpp"

#include <algorithm>

namespace ctchain::solver {

bool isFreeOf(const Algebra& algebra, Term term, const std::vector<Assignment>& changes) {
  const std::vector<Atom> atoms = algebra.atomsWithin(term);
  return std::ranges::none_of(changes, [&](const Assignment& change) {
    return std::ranges::binary_search(atoms, Algebra::atomOf(change.counter));
  });
}

bool isAlwaysDefined(const Algebra& algebra, Term term) {
  return std::ranges::all_of(algebra.atomsWithin(term), [&](Atom atom) {
    const AtomMeaning& meaning = algebra.meaning(atom);
    const Term divisor = meaning.operands[1];
    return !meaning.isCompound() ||
           (algebra.asAtom(meaning.operands[0]) && algebra.isInteger(divisor) && divisor != zero);
  });
}

}  // namespace ctchain::solver
