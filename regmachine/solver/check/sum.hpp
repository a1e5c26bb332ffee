// The checker's own polynomials: exact, with no limit on their coefficients and no cleverness.
//
//   3*u1*u2 - u1 + 1/2    is    {"": 1/2, "u1": -1, "u1 u2": 3}
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "regmachine/solver/check/number.hpp"

namespace ctchain::solver::check {

/// Stands for a natural number.
using Unknown = char32_t;
/// In order, with repeats.
using Product = std::u32string;

class Sum {
 public:
  using Part = std::pair<Product, Number>;

  Sum() = default;
  Sum(const Number& constant) { add(Product(), constant); }
  Sum(int constant) : Sum(Number(constant)) {}
  static Sum of(const Product& product, const Number& factor = 1);

  /// In the order of their products, so the constant is first. No coefficient is 0.
  const std::vector<Part>& parts() const { return parts_; }
  Number coefficientOf(const Product& product) const;
  bool isConstant() const { return parts_.empty() || parts_.back().first.empty(); }
  bool isWhole() const;
  bool mentions(Unknown unknown) const;

  void add(const Product& product, Number coefficient);
  Sum& add(const Sum& other, const Number& factor = 1);
  Sum replacing(Unknown unknown, const Sum& value) const;
  /// With whole coefficients in lowest terms, and >= 0 for the same whole values of the unknowns.
  Sum tightened() &&;

  friend Sum operator+(Sum left, const Sum& right) { return std::move(left.add(right)); }
  friend Sum operator-(Sum left, const Sum& right) { return std::move(left.add(right, -1)); }
  friend Sum operator*(const Sum& left, const Sum& right);
  friend bool operator==(const Sum&, const Sum&) = default;

 private:
  std::vector<Part> parts_;
};

/// Whether no coefficient of `upper` is below that of `lower`, so that its value never is either.
bool dominates(const Sum& upper, const Sum& lower);

/// True only if the sums cannot all be >= 0. It takes each product for an unknown of its own, and
/// eliminates one after another (Fourier and Motzkin).
bool areContradictory(std::vector<Sum> inequalities);

}  // namespace ctchain::solver::check
