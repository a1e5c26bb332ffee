#include "regmachine/solver/terms/facts.hpp"

#include <algorithm>
#include <ranges>

#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {
namespace {

constexpr int maxFactsCombined = 3;

Integer cappedProduct(Integer left, Integer right) {
  const Integer cap = thresholds.largestBound;
  return std::min(std::min(left, cap) * std::min(right, cap), cap);
}

}  // namespace

Term negation(Algebra& algebra, Term condition) {
  return algebra.subtract(algebra.integer(-1), condition);
}

Term inLowestTerms(Algebra& algebra, Term condition) {
  const Polynomial& polynomial = algebra[condition];
  Integer common = 0;
  for (const Summand& summand : polynomial.summands) {
    if (summand.monomial != unit) common = gcd(common, summand.coefficient);
  }
  if (common == 0 || (common == 1 && polynomial.denominator == 1)) return condition;
  std::vector<Summand> summands = polynomial.summands;
  for (Summand& summand : summands) summand.coefficient = floorDivide(summand.coefficient, common);
  return algebra.sumOf(summands);
}

Integer Facts::lowerBound(Atom atom) const {
  const AtomMeaning& meaning = algebra_->meaning(atom);
  if (meaning.kind == AtomKind::Constant) {
    return meaning.constant < thresholds.largestBound
               ? static_cast<Integer>(*toCount(meaning.constant))
               : thresholds.largestBound;
  }
  Integer bound = 0;
  if (meaning.kind == AtomKind::Power && isPlainlyTrue(algebra_->plus(meaning.operands[1], -1)) &&
      isPlainlyTrue(algebra_->plus(meaning.operands[0], -1))) {
    bound = 1;
  }
  for (const Term condition : conditions_) {
    const std::vector<Summand>& summands = (*algebra_)[condition].summands;
    if (summands.size() != 2 || summands[0].monomial != unit || summands[1].coefficient != 1)
      continue;
    const std::vector<Atom>& atoms = algebra_->atomsOf(summands[1].monomial);
    if (atoms.size() == 1 && atoms[0] == atom) bound = std::max(bound, -summands[0].coefficient);
  }
  return bound;
}

/// True if nothing but the constant is negative, and the atoms' lower bounds make up for that.
bool Facts::isPlainlyTrue(Term condition) const {
  const std::vector<Summand>& summands = (*algebra_)[condition].summands;
  const auto isLoss = [](const Summand& s) { return s.monomial != unit && s.coefficient < 0; };
  if (std::any_of(summands.begin(), summands.end(), isLoss)) return false;
  Integer least = 0;
  for (const Summand& summand : summands) {
    if (summand.monomial == unit) {
      least = summand.coefficient;
    } else if (least < 0) {
      Integer product = summand.coefficient;
      for (const Atom atom : algebra_->atomsOf(summand.monomial))
        product = cappedProduct(product, lowerBound(atom));
      least += product;
    }
  }
  return least >= 0;
}

// Cancels one negative summand against a fact that has it too, as in Fourier-Motzkin elimination.
bool Facts::follows(Term condition, int depth) const {
  Algebra& algebra = *algebra_;
  condition = inLowestTerms(algebra, condition);
  if (isPlainlyTrue(condition)) return true;
  if (algebra.isInteger(condition)) return false;
  if (algebra.isGround(condition)) return algebra.groundValue(condition).has_value();
  if (std::find(conditions_.begin(), conditions_.end(), condition) != conditions_.end())
    return true;
  if (depth == 0) return false;

  const std::vector<Summand>& summands = algebra[condition].summands;
  const Summand loss =
      *std::find_if(summands.rbegin(), summands.rend(),
                    [](const Summand& summand) { return summand.coefficient < 0; });
  const auto helps = [&](Term fact) {
    const Integer weight = -algebra[fact].coefficientOf(loss.monomial);
    if (weight <= 0 || algebra[fact].denominator != 1) return false;
    if (loss.monomial != unit) {
      return follows(algebra.add(algebra.scale(condition, weight), fact, loss.coefficient),
                     depth - 1);
    }
    const bool isRelated =
        algebra[condition].coefficientOf(algebra[fact].summands.back().monomial) > 0 ||
        algebra[fact].summands.size() > 2;
    return isRelated && follows(algebra.subtract(condition, fact), depth - 1);
  };
  const std::vector<Atom>& atoms = algebra.atomsOf(loss.monomial);
  if (atoms.size() == 1 && algebra.meaning(atoms[0]).kind == AtomKind::Remainder) {
    const auto [dividend, divisor, unused] = algebra.meaning(atoms[0]).operands;
    const Term rest = algebra.termOf(atoms[0]);
    if (helps(algebra.subtract(algebra.plus(divisor, -1), rest)) ||
        helps(algebra.subtract(dividend, rest)))
      return true;
  }
  return std::any_of(conditions_.begin(), conditions_.end(), helps);
}

bool Facts::entails(Term condition) const { return follows(condition, maxFactsCombined); }

std::optional<bool> Facts::decide(Term condition) const {
  if (algebra_->isInteger(condition)) return (*algebra_)[condition].coefficientOf(unit) >= 0;
  if (entails(condition)) return true;
  if (entails(negation(*algebra_, inLowestTerms(*algebra_, condition)))) return false;
  return std::nullopt;
}

Term Facts::simplify(Term term) const {
  term = algebra_->tidy(term);
  // Rebuilding an atom can give one that is settled too.
  for (int round = 0; round < 3 && !settled_.atoms.empty(); ++round) {
    const Term simpler = algebra_->substitute(term, settled_);
    if (simpler == term) break;
    term = algebra_->tidy(simpler);
  }
  return term;
}

bool Facts::assume(Term condition) {
  condition = inLowestTerms(*algebra_, simplify(condition));
  contradictory_ |= entails(negation(*algebra_, condition));
  if (contradictory_ || algebra_->isGround(condition)) return false;
  const bool isEquation = entails(algebra_->scale(condition, -1));
  conditions_.push_back(condition);
  return isEquation && solve(condition);
}

bool Facts::solve(Term equation) {
  Algebra& algebra = *algebra_;
  const std::vector<Summand>& summands = algebra[equation].summands;
  const bool isSumOfNothing = summands.front().monomial != unit &&
                              std::all_of(summands.begin(), summands.end(),
                                          [](const Summand& s) { return s.coefficient < 0; });
  bool solved = false;
  for (const Summand& summand : std::views::reverse(summands)) {
    const std::vector<Atom>& atoms = algebra.atomsOf(summand.monomial);
    if (atoms.size() != 1 || algebra.meaning(atoms[0]).kind == AtomKind::Constant) continue;
    if (isSumOfNothing) {
      settle(atoms[0], zero);
      solved = true;
    } else if (summand.coefficient == 1 || summand.coefficient == -1) {
      const Term value = algebra.add(algebra.termOf(atoms[0]), equation, -summand.coefficient);
      if (algebra.mentions(value, atoms[0])) continue;
      settle(atoms[0], value);
      return true;
    }
  }
  return solved;
}

void Facts::settle(Atom atom, Term value) {
  const Substitution one{{}, {{atom, value}}};
  for (auto& entry : settled_.atoms) entry.second = algebra_->substitute(entry.second, one);
  settled_.atoms.emplace_back(atom, value);
  conditions_.push_back(value);  // the atom was a natural number
  for (const Term old : std::exchange(conditions_, {})) {
    const Term condition = inLowestTerms(*algebra_, algebra_->substitute(old, one));
    contradictory_ |= isPlainlyTrue(negation(*algebra_, condition));
    if (!isPlainlyTrue(condition)) conditions_.push_back(condition);
  }
}

}  // namespace ctchain::solver
