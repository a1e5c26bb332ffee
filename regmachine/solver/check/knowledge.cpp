#include "regmachine/solver/check/knowledge.hpp"

#include <algorithm>
#include <set>

#include "core/natural/form.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver::check {
namespace {

constexpr std::size_t maxEquations = 500;

bool isPlain(const Number& number) {
  return mpz_sizeinbase(number.exact().get_num_mpz_t(), 2) <= thresholds.plainBits;
}

/// Products of two things that are >= 0, where they relate products that the inequalities have.
std::vector<Sum> productsOf(const std::vector<Sum>& inequalities) {
  std::set<Product> present;
  std::set<Product> cofactors;
  for (const Sum& inequality : inequalities) {
    for (const auto& [product, coefficient] : inequality.parts()) {
      if (product.size() < 2 || !present.insert(product).second) continue;
      for (std::size_t at = 0; at < product.size(); ++at)
        cofactors.insert(Product(product).erase(at, 1));
    }
  }
  if (present.empty()) return {};
  // A factor with any other unknown brings a new product, and its coefficients may be very long.
  Product multiplied;
  for (const Product& product : present) multiplied += product;
  const auto isMultiplied = [&](const auto& part) {
    return part.first.find_first_not_of(multiplied) == Product::npos;
  };
  std::vector<Sum> factors;
  for (const Sum& inequality : inequalities) {
    if (std::ranges::all_of(inequality.parts(), isMultiplied)) factors.push_back(inequality);
  }
  const std::size_t relevant = factors.size();
  for (const Product& cofactor : cofactors) factors.push_back(Sum::of(cofactor));
  const auto isFamiliar = [&](const auto& part) {
    return part.first.size() < 2 || present.contains(part.first);
  };
  std::vector<Sum> products;
  for (std::size_t one = 0; one < relevant; ++one) {
    for (std::size_t other = one; other < factors.size(); ++other) {
      Sum product = factors[one] * factors[other];
      if (std::all_of(product.parts().begin(), product.parts().end(), isFamiliar))
        products.push_back(std::move(product));
    }
  }
  return products;
}

}  // namespace

Sum Knowledge::withoutSettled(Sum sum) const {
  for (const auto& [unknown, value] : settled_) {
    if (sum.mentions(unknown)) sum = sum.replacing(unknown, value);
  }
  return sum;
}

std::optional<std::pair<Natural, Natural>> Knowledge::sidesOf(const Sum& sum) const {
  const auto isKnown = [&](const auto& part) {
    return part.first.empty() || (part.first.size() == 1 && towers_.contains(part.first[0]));
  };
  if (!std::all_of(sum.parts().begin(), sum.parts().end(), isKnown) || !sum.isWhole())
    return std::nullopt;
  std::pair<Natural, Natural> sides;
  for (const auto& [product, coefficient] : sum.parts()) {
    const Natural size = natural::fromMpz(abs(coefficient.exact().get_num()));
    Natural& side = coefficient > 0 ? sides.first : sides.second;
    side = side + (product.empty() ? size : size * towers_.at(product[0]));
  }
  return sides;
}

std::optional<Natural> Knowledge::valueOf(const Sum& sum) const {
  const auto sides = sidesOf(sum);
  if (!sides || sides->first < sides->second) return std::nullopt;
  return sides->first - sides->second;
}

Sum Knowledge::normal(Sum sum) {
  sum = withoutSettled(std::move(sum));
  const auto isLarge = [](const Number& number) { return !number.isSmall() && !isPlain(number); };
  if (sum.isConstant() ? !isLarge(sum.coefficientOf({})) : towers_.empty()) return sum;
  const std::optional<Natural> value = valueOf(sum);
  return value ? constant(*value) : sum;
}

bool Knowledge::isEvident(const Sum& sum) const {
  return dominates(sum, {}) || std::any_of(facts_.begin(), facts_.end(),
                                           [&](const Sum& fact) { return dominates(sum, fact); });
}

bool Knowledge::proves(Sum sum) {
  if (isEvident(sum)) return true;
  sum = withoutSettled(std::move(sum)).tightened();
  if (isEvident(sum) || valueOf(sum)) return true;
  std::vector<Sum> inequalities = facts_;
  // Unless it is constant, a tightened sum is whole: below 0 means at most -1.
  if (!sum.isConstant()) inequalities.push_back(Sum(-1) - sum);
  if (areContradictory(inequalities)) return true;
  const std::vector<Sum> products = productsOf(inequalities);
  inequalities.insert(inequalities.end(), products.begin(), products.end());
  return !products.empty() && areContradictory(std::move(inequalities));
}

bool Knowledge::provesEqual(const Sum& left, const Sum& right) {
  return left == right || (proves(left - right) && proves(right - left));
}

void Knowledge::assume(Sum sum) {
  sum = withoutSettled(std::move(sum)).tightened();
  if (const auto sides = sidesOf(sum); sides && sides->first < sides->second) sum = -1;
  if (isEvident(sum)) return;
  facts_.push_back(sum);
  if (isEvident(Sum() - sum)) settle(sum);
}

void Knowledge::settle(const Sum& equation) {
  for (auto part = equation.parts().rbegin(); part != equation.parts().rend(); ++part) {
    const auto& [product, coefficient] = *part;
    if (product.size() != 1 || (coefficient != 1 && coefficient != -1)) continue;
    const Unknown unknown = product[0];
    const Sum value = Sum::of(product).add(equation, -coefficient);
    if (unknown == turnNumber || towers_.contains(unknown) || value.mentions(unknown)) continue;
    require(settled_.size() < maxEquations, "there are too many equations");

    for (auto& entry : settled_) entry.second = entry.second.replacing(unknown, value);
    settled_.emplace(unknown, value);
    std::vector<Definition> changed;
    for (Definition& definition : definitions_) {
      if (!definition.left.mentions(unknown) && !definition.right.mentions(unknown)) continue;
      definition.left = normal(definition.left);
      definition.right = normal(definition.right);
      changed.push_back(definition);
    }
    std::vector<Sum> outdated{value};  // the unknown was a natural number
    for (Sum& fact : std::exchange(facts_, {}))
      (fact.mentions(unknown) ? outdated : facts_).push_back(std::move(fact));
    for (Sum& fact : outdated) assume(std::move(fact));
    for (const Definition& definition : changed) {
      const Sum difference = Sum::of({definition.unknown}) - apply(definition);
      assume(difference);
      assume(Sum() - difference);
    }
    return;
  }
}

Sum Knowledge::apply(const Definition& definition) {
  switch (definition.kind) {
    case Kind::Quotient: return quotient(definition.left, definition.right);
    case Kind::Power: return power(definition.left, definition.right);
    case Kind::First: return first(definition.left);
    default: return second(definition.left);
  }
}

Sum Knowledge::unknownFor(Kind kind, const Sum& left, const Sum& right) {
  for (const Definition& known : definitions_) {
    if (known.kind == kind && known.left == left && known.right == right)
      return withoutSettled(Sum::of({known.unknown}));
  }
  definitions_.push_back({next_++, kind, left, right});
  Sum result = Sum::of({definitions_.back().unknown});
  if (kind == Kind::Quotient) {
    const Sum remainder = left - right * result;
    facts_.push_back(Sum(remainder).tightened());
    facts_.push_back((right - 1 - remainder).tightened());
  } else if (kind == Kind::Power && proves(left - 1)) {
    facts_.push_back(result - 1);
  }
  return result;
}

Sum Knowledge::constant(const Natural& value) {
  const std::optional<std::uint64_t> bits = natural::flatBits(value);
  if (bits && *bits <= thresholds.plainBits) return Number(mpq_class(natural::toMpz(value)));
  for (const auto& [unknown, tower] : towers_) {
    if (tower == value) return Sum::of({unknown});
  }
  towers_.emplace(next_, value);
  Sum result = Sum::of({next_++});
  facts_.push_back(result - Number(mpq_class(mpz_class(1) << thresholds.plainBits)));
  return result;
}

Sum Knowledge::quotient(Sum dividend, Sum divisor) {
  dividend = normal(std::move(dividend));
  divisor = normal(std::move(divisor));
  require(divisor != 0, "a divisor is 0");
  if (dividend == 0 || divisor == 1) return dividend;
  const Number modulus = divisor.coefficientOf({});
  if (!divisor.isConstant() || modulus < 0 || !divisor.isWhole() || !dividend.isWhole())
    return unknownFor(Kind::Quotient, dividend, divisor);
  if (const auto value = valueOf(dividend); value && modulus == 2) return constant(*value >> 1);
  // (d*a + b) DIV d = a + b DIV d, where every coefficient of b is from 0 to d - 1.
  Sum multiples;
  for (const auto& [product, coefficient] : dividend.parts())
    multiples.add(product, (coefficient / modulus).floor());
  dividend.add(multiples, -modulus);
  return dividend.isConstant() ? multiples
                               : multiples + unknownFor(Kind::Quotient, dividend, divisor);
}

Sum Knowledge::power(Sum base, Sum exponent) {
  base = normal(std::move(base));
  exponent = normal(std::move(exponent));
  if (exponent == 0 || base == 1) return 1;
  const std::optional<Natural> b = valueOf(base);
  const std::optional<Natural> e = valueOf(exponent);
  if (b && e && (*b == 2 || (b->isSmall() && *e <= thresholds.largestFoldedExponent)))
    return constant(ctchain::power(*b, *e));
  // An induction needs b^(e + 1) = b * b^e.
  const Number offset = exponent.coefficientOf({});
  if (exponent.mentions(turnNumber) && offset >= 0 && offset < 4 && proves(exponent - 1))
    return base * power(base, exponent - 1);
  Sum result = unknownFor(Kind::Power, base, exponent);
  // b - 1 divides b^e - 1, which a geometric series needs.
  return b && *b > 2 ? (base - 1) * quotient(result, base - 1) + 1 : result;
}

Sum Knowledge::first(Sum whole) {
  whole = normal(std::move(whole));
  const std::optional<Natural> value = valueOf(whole);
  return value && !value->isZero() ? constant(ctchain::first(*value))
                                   : unknownFor(Kind::First, whole);
}

Sum Knowledge::second(Sum whole) {
  whole = normal(std::move(whole));
  const std::optional<Natural> value = valueOf(whole);
  return value && !value->isZero() ? constant(ctchain::second(*value))
                                   : unknownFor(Kind::Second, whole);
}

}  // namespace ctchain::solver::check
