#include "regmachine/solver/terms/algebra.hpp"

#include <algorithm>
#include <set>

#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {

Natural magnitude(Integer value) {
  return fromCount(static_cast<Count>(value < 0 ? -value : value));
}

Algebra::Algebra(std::size_t counterCount) : meanings_(counterCount + 1) {
  for (std::size_t index = 0; index <= counterCount; ++index) {
    variables_.push_back(termOf(idAt<Atom>(index)));
  }
}

Term Algebra::constant(const Natural& value) {
  if (value <= thresholds.largestPlainConstant) return integer(value.small());
  if (const auto found = constants_.find(value.handle().identity()); found != constants_.end()) {
    return found->second;
  }
  meanings_.push_back({AtomKind::Constant, {}, value});
  return constants_[value.handle().identity()] = termOf(idAt<Atom>(meanings_.size() - 1));
}

Term Algebra::compound(AtomKind kind, std::array<Term, 3> operands) {
  if (const auto found = compounds_.find({kind, operands}); found != compounds_.end()) {
    return found->second;
  }
  meanings_.push_back({kind, operands, {}});
  return compounds_[{kind, operands}] = termOf(idAt<Atom>(meanings_.size() - 1));
}

/// dividend = divisor * multiples + rest, for a constant divisor and a rest that cannot be
/// negative.
std::optional<Algebra::Split> Algebra::splitMultiples(Term dividend, Term divisor) {
  if (!isInteger(divisor) || (*this)[dividend].denominator != 1) return std::nullopt;
  const Integer modulus = (*this)[divisor].coefficientOf(unit);
  if (modulus <= 0) return std::nullopt;
  std::vector<Summand> multiples;
  std::vector<Summand> rest;
  for (const Summand& summand : (*this)[dividend].summands) {
    if (summand.monomial == unit) continue;
    if (summand.coefficient % modulus == 0) {
      multiples.push_back({summand.monomial, summand.coefficient / modulus});
    } else if (summand.coefficient < 0) {
      return std::nullopt;
    } else {
      rest.push_back(summand);
    }
  }
  const Integer offset = (*this)[dividend].coefficientOf(unit);
  const Integer whole = floorDivide(offset, modulus);
  multiples.push_back({unit, whole});
  rest.push_back({unit, offset - whole * modulus});
  return Split{sumOf(multiples), sumOf(rest)};
}

Term Algebra::quotient(Term dividend, Term divisor) {
  if (dividend == zero) return zero;
  if (const auto b = groundValue(divisor); b && !b->isZero()) {
    if (*b == 1) return dividend;
    if (const auto a = groundValue(dividend); a && (*b == 2 || toCount(*a)))
      return constant(*a / *b);
  }
  if (const auto split = splitMultiples(dividend, divisor)) {
    if (isInteger(split->rest)) return split->multiples;
    return add(split->multiples, compound(AtomKind::Quotient, {split->rest, divisor}));
  }
  if (!isGround(divisor) && asAtom(divisor) && meaning(*asAtom(divisor)).kind == AtomKind::Power &&
      divisor == power(integer(1), integer(2), second(dividend))) {
    return plus(scale(first(dividend), 2), 1);
  }
  return compound(AtomKind::Quotient, {dividend, divisor});
}

Term Algebra::remainder(Term dividend, Term divisor) {
  if (dividend == zero) return zero;
  if (const auto b = groundValue(divisor); b && !b->isZero()) {
    if (const auto a = groundValue(dividend); a && (*b == 2 || toCount(*a)))
      return constant(*a % *b);
  }
  if (const auto split = splitMultiples(dividend, divisor)) dividend = split->rest;
  if (isInteger(dividend) && isInteger(divisor) && divisor != zero) return dividend;
  return compound(AtomKind::Remainder, {dividend, divisor});
}

Term Algebra::power(Term factor, Term base, Term exponent) {
  if (factor == zero || exponent == zero || base == integer(1)) return factor;
  const auto a = groundValue(factor);
  const auto b = groundValue(base);
  const auto c = groundValue(exponent);
  if (a && b && c && *b == 2) return constant(*a << *c);
  if (a && b && c && a->isSmall() && b->isSmall() && *c <= thresholds.largestFoldedExponent) {
    return constant(*a * ctchain::power(*b, *c));
  }
  return compound(AtomKind::Power, {factor, base, exponent});
}

Term Algebra::first(Term whole) {
  const auto value = groundValue(whole);
  return value && !value->isZero() ? constant(ctchain::first(*value))
                                   : compound(AtomKind::First, {whole});
}

Term Algebra::second(Term whole) {
  const auto value = groundValue(whole);
  return value && !value->isZero() ? constant(ctchain::second(*value))
                                   : compound(AtomKind::Second, {whole});
}

Term Algebra::apply(Operation operation, Term left, Term right) {
  switch (operation) {
    case Operation::Product: return multiply(left, right);
    case Operation::Quotient: return quotient(left, right);
    case Operation::Remainder: return remainder(left, right);
    case Operation::Power: return power(integer(1), left, right);
    case Operation::Pair: return power(plus(scale(left, 2), 1), integer(2), right);
    case Operation::First: return first(left);
    default: return second(left);
  }
}

Term Algebra::valueOf(const Linear& linear, std::span<const Term> counters) {
  std::vector<Multiple> parts;
  parts.reserve(linear.parts.size() + 1);
  parts.push_back({integer(1), linear.constant});
  for (const Linear::Part& part : linear.parts)
    parts.push_back({counters[indexOf(part.counter)], part.factor});
  return combination(parts);
}

Term Algebra::rebuild(AtomKind kind, const std::array<Term, 3>& operands) {
  switch (kind) {
    case AtomKind::Quotient: return quotient(operands[0], operands[1]);
    case AtomKind::Remainder: return remainder(operands[0], operands[1]);
    case AtomKind::Power: return power(operands[0], operands[1], operands[2]);
    case AtomKind::First: return first(operands[0]);
    default: return second(operands[0]);
  }
}

Term Algebra::substitute(Term term, const Substitution& substitution) {
  std::map<Atom, Term> done;
  return substitute(term, substitution, done);
}

Term Algebra::imageOf(Atom atom, const Substitution& substitution, std::map<Atom, Term>& done) {
  if (indexOf(atom) < substitution.counters.size()) return substitution.counters[indexOf(atom)];
  for (const auto& [from, to] : substitution.atoms) {
    if (from == atom) return to;
  }
  if (indexOf(atom) < variables_.size()) return variables_[indexOf(atom)];
  if (!meaning(atom).isCompound()) return termOf(atom);
  if (const auto found = done.find(atom); found != done.end()) return found->second;
  std::array<Term, 3> operands = meaning(atom).operands;
  for (Term& operand : operands) operand = substitute(operand, substitution, done);
  return done[atom] = operands == meaning(atom).operands ? termOf(atom)
                                                         : rebuild(meaning(atom).kind, operands);
}

Term Algebra::substitute(Term term, const Substitution& substitution, std::map<Atom, Term>& done) {
  if (isInteger(term)) return term;
  if (const std::optional<Atom> atom = asAtom(term)) return imageOf(*atom, substitution, done);
  std::vector<Multiple> parts;
  parts.reserve((*this)[term].summands.size());
  for (const Summand& summand : (*this)[term].summands) {
    std::optional<Term> product;
    for (const Atom atom : atomsOf(summand.monomial)) {
      const Term image = imageOf(atom, substitution, done);
      product = product ? multiply(*product, image) : image;
      if (product == zero) break;
    }
    parts.push_back({product ? *product : integer(1), summand.coefficient});
  }
  return scale(combination(parts), 1, (*this)[term].denominator);
}

Term Algebra::tidy(Term term) {
  if (asAtom(term)) return term;
  if (isInteger(term) &&
      (*this)[term].coefficientOf(unit) <= Integer{thresholds.largestPlainConstant})
    return term;
  if (const auto value = groundValue(term)) return constant(*value);
  for (const Summand& summand : (*this)[term].summands) {
    for (const Atom atom : atomsOf(summand.monomial)) {
      if (meaning(atom).kind != AtomKind::Quotient) continue;
      const auto [dividend, divisor, unused] = meaning(atom).operands;
      const std::vector<Term> powers = powersOf(atom, term);
      if (powers.size() != 2 || divisor == zero) continue;
      const Summand& lead = (*this)[divisor].summands.back();
      const Integer times = (*this)[powers[1]].coefficientOf(lead.monomial) / lead.coefficient;
      if (scale(divisor, times) != powers[1]) continue;
      return tidy(add(powers[0], subtract(dividend, remainder(dividend, divisor)), times));
    }
  }
  return term;
}

std::optional<Atom> Algebra::asAtom(Term term) const {
  const Polynomial& polynomial = (*this)[term];
  if (polynomial.summands.size() != 1 || polynomial.denominator != 1) return std::nullopt;
  const Summand& only = polynomial.summands.front();
  if (only.coefficient != 1 || atomsOf(only.monomial).size() != 1) return std::nullopt;
  return atomsOf(only.monomial).front();
}

bool Algebra::isGround(Term term) const {
  for (const Summand& summand : (*this)[term].summands) {
    const std::vector<Atom>& atoms = atomsOf(summand.monomial);
    // Products of large constants are left to the run, too.
    if (atoms.size() > 1 || (!atoms.empty() && meaning(atoms[0]).kind != AtomKind::Constant))
      return false;
  }
  return true;
}

std::optional<Natural> Algebra::groundValue(Term term) const {
  if (!isGround(term)) return std::nullopt;
  Natural gains;
  Natural losses;
  for (const Summand& summand : (*this)[term].summands) {
    Natural value = magnitude(summand.coefficient);
    for (const Atom atom : atomsOf(summand.monomial)) value = value * meaning(atom).constant;
    Natural& side = summand.coefficient > 0 ? gains : losses;
    side = side + value;
  }
  if (gains < losses) return std::nullopt;
  return (gains - losses) / magnitude((*this)[term].denominator);
}

std::vector<Atom> Algebra::atomsWithin(Term term) const {
  std::set<Atom> found;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Polynomial& polynomial = (*this)[pending.back()];
    pending.pop_back();
    for (const Summand& summand : polynomial.summands) {
      for (const Atom atom : atomsOf(summand.monomial)) {
        if (!found.insert(atom).second || !meaning(atom).isCompound()) continue;
        pending.insert(pending.end(), meaning(atom).operands.begin(), meaning(atom).operands.end());
      }
    }
  }
  return {found.begin(), found.end()};
}

bool Algebra::mentions(Term term, Atom atom) const {
  bool hasCompound = false;
  for (const Summand& summand : (*this)[term].summands) {
    for (const Atom other : atomsOf(summand.monomial)) {
      if (other == atom) return true;
      hasCompound |= meaning(other).isCompound();
    }
  }
  if (!hasCompound) return false;
  const std::vector<Atom> atoms = atomsWithin(term);
  return std::binary_search(atoms.begin(), atoms.end(), atom);
}

}  // namespace ctchain::solver
