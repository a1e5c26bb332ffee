#include "regmachine/solver/terms/polynomial.hpp"

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {
namespace {

constexpr unsigned knownSumBits = 10;

Integer checked(Integer value) {
  const auto largest = static_cast<Integer>(thresholds.largestCoefficient);
  if (value > largest || value < -largest) throw TooComplex();
  return value;
}

Integer times(Integer left, Integer right) {
  if (right == 1) return checked(left);
  if (left == static_cast<std::int64_t>(left) && right == static_cast<std::int64_t>(right))
    return checked(left * right);
  Integer product = 0;
  if (__builtin_mul_overflow(left, right, &product)) throw TooComplex();
  return checked(product);
}

std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  return ((hash ^ hash >> 31) + word + 1) * 0x9E3779B97F4A7C15U;
}

template <class Id, class Item>
Id intern(std::deque<Item>& items, std::unordered_multimap<std::uint64_t, Id>& byHash,
          std::uint64_t hash, const Item& item) {
  for (auto [at, end] = byHash.equal_range(hash); at != end; ++at) {
    if (items[indexOf(at->second)] == item) return at->second;
  }
  items.push_back(item);
  return byHash.emplace(hash, idAt<Id>(items.size() - 1))->second;
}

}  // namespace

Integer Polynomial::coefficientOf(Monomial monomial) const {
  for (const Summand& summand : summands) {
    if (summand.monomial == monomial) return summand.coefficient;
  }
  return 0;
}

Integer gcd(Integer left, Integer right) {
  while (right != 0 && left != 1) left = std::exchange(right, left % right);
  return left < 0 ? -left : left;
}

Integer floorDivide(Integer dividend, Integer divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

Ring::Ring() : knownSums_(std::size_t{1} << knownSumBits) {
  monomialOf({});
  sumOf({});
}

Term Ring::integer(Integer value) {
  const Integer place = checked(value) + std::ssize(smallIntegers_) / 2;
  Term unlisted = zero;
  Term& term = place >= 0 && place < std::ssize(smallIntegers_)
                   ? smallIntegers_[static_cast<std::size_t>(place)]
                   : unlisted;
  if (term != zero || value == 0) return term;
  draft_.summands = {{unit, value}};
  return term = finishDraft(1);
}

Term Ring::termOf(Atom atom) {
  if (indexOf(atom) >= atomTerms_.size()) atomTerms_.resize(indexOf(atom) + 1, zero);
  Term& term = atomTerms_[indexOf(atom)];
  if (term == zero) term = sumOf({{monomialOf({atom}), 1}});
  return term;
}

Monomial Ring::monomialOf(std::vector<Atom> atoms) {
  if (atoms.size() > thresholds.maxDegree) throw TooComplex();
  std::sort(atoms.begin(), atoms.end());
  std::uint64_t hash = 0;
  for (const Atom atom : atoms) hash = mix(hash, indexOf(atom));
  return intern(monomials_, monomialsByHash_, hash, atoms);
}

Term Ring::sumOf(const std::vector<Summand>& summands, Integer denominator) {
  draft_.summands = summands;
  return finishDraft(denominator);
}

Term Ring::finishDraft(Integer denominator) {
  std::vector<Summand>& summands = draft_.summands;
  poll(1 + summands.size() / 8);
  std::sort(summands.begin(), summands.end(),
            [](const Summand& one, const Summand& other) { return one.monomial < other.monomial; });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < summands.size(); ++i) {
    if (kept > 0 && summands[kept - 1].monomial == summands[i].monomial) {
      summands[kept - 1].coefficient =
          checked(summands[kept - 1].coefficient + summands[i].coefficient);
    } else {
      summands[kept++] = summands[i];
    }
    if (summands[kept - 1].coefficient == 0) --kept;
  }
  if (kept > thresholds.maxSummands) throw TooComplex();
  summands.resize(kept);
  Integer common = denominator;
  for (auto at = summands.begin(); at != summands.end() && common != 1; ++at)
    common = gcd(common, at->coefficient);
  std::uint64_t hash = 0;
  for (Summand& summand : summands) {
    if (common != 1) summand.coefficient /= common;
    hash =
        mix(mix(hash, indexOf(summand.monomial)), static_cast<std::uint64_t>(summand.coefficient));
  }
  draft_.denominator = common == 1 ? denominator : denominator / common;
  return intern(polynomials_, termsByHash_, hash, draft_);
}

Term Ring::add(Term left, Term right, Integer factor) {
  if (right == zero) return left;
  if (left == zero && factor == 1) return right;
  const auto small = static_cast<std::int32_t>(factor);
  if (small != factor) return addAfresh(left, right, factor);
  poll();
  const std::uint64_t hash =
      mix(mix(indexOf(left), indexOf(right)), static_cast<std::uint32_t>(small));
  KnownSum& known = knownSums_[hash >> (64 - knownSumBits)];
  if (known.left != left || known.right != right || known.factor != small) {
    known = {left, right, small, addAfresh(left, right, factor)};
  }
  return known.sum;
}

Term Ring::combination(std::span<const Multiple> parts) {
  const auto isWhole = [&](const Multiple& part) { return (*this)[part.term].denominator == 1; };
  // A short sum is likely to be known.
  if (parts.size() <= 2 || !std::ranges::all_of(parts, isWhole)) {
    Term sum = zero;
    for (const auto& [term, factor] : parts) sum = factor == 0 ? sum : add(sum, term, factor);
    return sum;
  }
  draft_.summands.clear();
  for (const auto& [term, factor] : parts) {
    for (const Summand& summand : (*this)[term].summands)
      draft_.summands.push_back({summand.monomial, times(summand.coefficient, factor)});
  }
  return finishDraft(1);
}

Term Ring::addAfresh(Term left, Term right, Integer factor) {
  const Polynomial& a = (*this)[left];
  const Polynomial& b = (*this)[right];
  const Integer rightFactor = times(factor, a.denominator);
  std::vector<Summand>& summands = draft_.summands;
  summands.clear();
  for (const Summand& s : a.summands)
    summands.push_back({s.monomial, times(s.coefficient, b.denominator)});
  for (const Summand& s : b.summands)
    summands.push_back({s.monomial, times(s.coefficient, rightFactor)});
  return finishDraft(times(a.denominator, b.denominator));
}

Term Ring::scale(Term term, Integer numerator, Integer denominator) {
  if (numerator == denominator) return term;
  draft_.summands = (*this)[term].summands;
  for (Summand& summand : draft_.summands)
    summand.coefficient = times(summand.coefficient, numerator);
  return finishDraft(times((*this)[term].denominator, denominator));
}

Term Ring::multiply(Term left, Term right) {
  if (left == zero || right == zero) return zero;
  const Polynomial& a = (*this)[left];
  const Polynomial& b = (*this)[right];
  if (a.summands.size() * b.summands.size() > 4 * thresholds.maxSummands) throw TooComplex();
  std::vector<Summand> summands;
  for (const Summand& one : a.summands) {
    for (const Summand& other : b.summands) {
      Monomial product = one.monomial == unit ? other.monomial : one.monomial;
      if (one.monomial != unit && other.monomial != unit) {
        std::vector<Atom> atoms = atomsOf(one.monomial);
        atoms.insert(atoms.end(), atomsOf(other.monomial).begin(), atomsOf(other.monomial).end());
        product = monomialOf(std::move(atoms));
      }
      summands.push_back({product, times(one.coefficient, other.coefficient)});
    }
  }
  return sumOf(summands, times(a.denominator, b.denominator));
}

bool Ring::isInteger(Term term) const {
  const Polynomial& polynomial = (*this)[term];
  return term == zero ||
         (polynomial.denominator == 1 && polynomial.summands.back().monomial == unit);
}

std::vector<Term> Ring::powersOf(Atom atom, Term term) {
  std::vector<std::vector<Summand>> byDegree(1);
  for (const Summand& summand : (*this)[term].summands) {
    std::vector<Atom> others = atomsOf(summand.monomial);
    const std::size_t degree = std::erase(others, atom);
    byDegree.resize(std::max(byDegree.size(), degree + 1));
    byDegree[degree].push_back({monomialOf(std::move(others)), summand.coefficient});
  }
  std::vector<Term> powers;
  powers.reserve(byDegree.size());
  for (const auto& summands : byDegree)
    powers.push_back(sumOf(summands, (*this)[term].denominator));
  return powers;
}

// With S(d) the sum of k^d below n, (d + 1) S(d) = n^(d + 1) - the sum of C(d + 1, j) S(j), j < d.
Term Ring::sumBelow(Atom atom, Term term) {
  std::vector<Term> powerSums;
  Term total = zero;
  Term power = termOf(atom);
  for (const Term coefficient : powersOf(atom, term)) {
    const auto size = static_cast<Integer>(powerSums.size()) + 1;
    Term sum = power;
    Integer binomial = 1;
    Integer j = 0;
    for (const Term lower : powerSums) {
      sum = add(sum, lower, -binomial);
      binomial = binomial * (size - j) / (j + 1);
      ++j;
    }
    powerSums.push_back(scale(sum, 1, size));
    total = add(total, multiply(coefficient, powerSums.back()));
    power = multiply(power, termOf(atom));
  }
  return total;
}

}  // namespace ctchain::solver
