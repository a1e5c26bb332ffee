#include "regmachine/solver/check/sum.hpp"

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver::check {
namespace {

/// The product whose elimination makes the fewest inequalities. Those with coefficients of 1 go
/// first, since eliminating them loses nothing of what whole numbers imply.
Product easiestProduct(const std::vector<Sum>& inequalities) {
  struct Use {
    std::size_t gains = 1;
    std::size_t losses = 0;
    bool isScaled = false;
    auto effort() const { return std::pair(isScaled && losses > 0, gains * losses); }
  };
  std::map<Product, Use> uses;
  for (const Sum& inequality : inequalities) {
    for (const auto& [product, coefficient] : inequality.parts()) {
      if (product.empty()) continue;
      Use& use = uses[product];
      ++(coefficient.sign() > 0 ? use.gains : use.losses);
      use.isScaled |= coefficient != 1 && coefficient != -1;
    }
  }
  const auto isEasier = [](const auto& a, const auto& b) {
    return a.second.effort() < b.second.effort();
  };
  return std::min_element(uses.begin(), uses.end(), isEasier)->first;
}

}  // namespace

Sum Sum::of(const Product& product, const Number& factor) {
  Sum sum;
  sum.add(product, factor);
  return sum;
}

Number Sum::coefficientOf(const Product& product) const {
  for (const Part& part : parts_) {
    if (part.first == product) return part.second;
  }
  return 0;
}

bool Sum::isWhole() const {
  return std::all_of(parts_.begin(), parts_.end(),
                     [](const Part& part) { return part.second.isWhole(); });
}

bool Sum::mentions(Unknown unknown) const {
  return std::any_of(parts_.begin(), parts_.end(),
                     [&](const Part& part) { return part.first.find(unknown) != Product::npos; });
}

void Sum::add(const Product& product, Number coefficient) {
  poll();
  if (coefficient == 0) return;
  if (parts_.empty()) parts_.reserve(4);
  if (parts_.empty() || parts_.back().first < product) {
    parts_.emplace_back(product, std::move(coefficient));
    return;
  }
  const auto part = std::partition_point(parts_.begin(), parts_.end(),
                                         [&](const Part& other) { return other.first < product; });
  if (part == parts_.end() || part->first != product) {
    parts_.emplace(part, product, std::move(coefficient));
  } else if (part->second = part->second + coefficient; part->second == 0) {
    parts_.erase(part);
  }
}

Sum& Sum::add(const Sum& other, const Number& factor) {
  for (const auto& [product, coefficient] : other.parts_) add(product, coefficient * factor);
  return *this;
}

Sum operator*(const Sum& left, const Sum& right) {
  Sum result;
  if (left.isConstant()) return std::move(result.add(right, left.coefficientOf({})));
  for (const auto& [one, a] : left.parts_) {
    for (const auto& [other, b] : right.parts_) {
      Product product = one + other;
      std::sort(product.begin(), product.end());
      result.add(product, a * b);
    }
  }
  return result;
}

Sum Sum::replacing(Unknown unknown, const Sum& value) const {
  Sum result;
  for (const auto& [product, coefficient] : parts_) {
    if (product.find(unknown) == Product::npos) {
      result.add(product, coefficient);
      continue;
    }
    Product others = product;
    std::size_t degree = std::erase(others, unknown);
    Sum part = of(others, coefficient);
    for (; degree > 0; --degree) part = part * value;
    result.add(part);
  }
  return result;
}

Sum Sum::tightened() && {
  const auto isUnit = [](const Part& part) {
    return !part.first.empty() && (part.second == 1 || part.second == -1);
  };
  if (isConstant() || (isWhole() && std::any_of(parts_.begin(), parts_.end(), isUnit)))
    return std::move(*this);
  mpq_class divisor;
  for (const auto& [product, coefficient] : parts_) {
    if (product.empty()) continue;
    divisor.get_num() = gcd(divisor.get_num(), coefficient.exact().get_num());
    divisor.get_den() = lcm(divisor.get_den(), coefficient.exact().get_den());
  }
  Sum result;
  for (const auto& [product, coefficient] : parts_)
    result.add(product, (coefficient / divisor).floor());
  return result;
}

bool dominates(const Sum& upper, const Sum& lower) {
  auto high = upper.parts().begin();
  for (const auto& [product, coefficient] : lower.parts()) {
    for (; high != upper.parts().end() && high->first < product; ++high) {
      if (high->second.sign() < 0) return false;
    }
    const bool isShared = high != upper.parts().end() && high->first == product;
    if (isShared ? high++->second < coefficient : coefficient.sign() > 0) return false;
  }
  return std::all_of(high, upper.parts().end(),
                     [](const Sum::Part& part) { return part.second.sign() > 0; });
}

bool areContradictory(std::vector<Sum> inequalities) {
  std::vector<Sum> open;
  while (true) {
    for (Sum& inequality : inequalities) {
      Sum tight = std::move(inequality).tightened();
      if (dominates(tight, {})) continue;
      if (dominates({}, tight) && tight.coefficientOf({}) < 0) return true;
      const auto impliesIt = [&](const Sum& other) { return dominates(tight, other); };
      if (std::none_of(open.begin(), open.end(), impliesIt)) open.push_back(std::move(tight));
    }
    if (open.empty()) return false;

    const Product product = easiestProduct(open);
    std::vector<Sum> lowerBounds{Sum::of(product)};
    std::vector<Sum> upperBounds;
    for (Sum& inequality : std::exchange(open, {})) {
      const int sign = inequality.coefficientOf(product).sign();
      (sign > 0 ? lowerBounds : sign < 0 ? upperBounds : open).push_back(std::move(inequality));
    }
    if (open.size() + lowerBounds.size() * upperBounds.size() > thresholds.maxInequalities)
      return false;
    inequalities.clear();
    for (const Sum& upper : upperBounds) {
      for (const Sum& lower : lowerBounds) {
        inequalities.push_back(upper);
        inequalities.back().add(lower,
                                -upper.coefficientOf(product) / lower.coefficientOf(product));
      }
    }
  }
}

}  // namespace ctchain::solver::check
