// Polynomials with rational coefficients, over unknowns that are only numbered here.
//
// The sum of k over k < n is (n*n - n)/2: two summands, with the monomials n*n and n and the
// coefficients 1 and -1, over the denominator 2. Each polynomial is stored once, as a Term.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <stdexcept>
#include <unordered_map>
#include <vector>

#include "core/index.hpp"

namespace ctchain::solver {

__extension__ using Integer = __int128;

/// An unknown. Algebra says what each one stands for.
enum class Atom : std::uint32_t {};
/// A product of atoms. The first is the empty product.
enum class Monomial : std::uint32_t {};
/// A polynomial in a Ring. Equal polynomials are the same term, and the first is 0.
enum class Term : std::uint32_t {};

inline constexpr Monomial unit{};
inline constexpr Term zero{};

/// Thrown where a coefficient overflows or a polynomial grows too long. The caller does without.
class TooComplex : public std::runtime_error {
 public:
  TooComplex() : std::runtime_error("a formula is too complex") {}
};

struct Summand {
  Monomial monomial;
  Integer coefficient;
  friend bool operator==(const Summand&, const Summand&) = default;
};

/// In lowest terms, with the summands in order and none of them 0.
struct Polynomial {
  std::vector<Summand> summands;
  Integer denominator = 1;
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

  Integer coefficientOf(Monomial monomial) const;
};

struct Multiple {
  Term term;
  Integer factor;
};

Integer gcd(Integer left, Integer right);
Integer floorDivide(Integer dividend, Integer divisor);

class Ring {
 public:
  Ring();

  const Polynomial& operator[](Term term) const { return polynomials_[indexOf(term)]; }
  /// In order, with repeats.
  const std::vector<Atom>& atomsOf(Monomial monomial) const {
    return monomials_[indexOf(monomial)];
  }

  Term integer(Integer value);
  Term termOf(Atom atom);
  Monomial monomialOf(std::vector<Atom> atoms);
  /// The summands may be in any order, and may repeat a monomial.
  Term sumOf(const std::vector<Summand>& summands, Integer denominator = 1);

  /// left + factor * right
  Term add(Term left, Term right, Integer factor = 1);
  /// The sum of them all, without the terms in between that adding one by one would store.
  Term combination(std::span<const Multiple> parts);
  Term subtract(Term left, Term right) { return add(left, right, -1); }
  Term plus(Term term, Integer amount) { return add(term, integer(amount)); }
  Term scale(Term term, Integer numerator, Integer denominator = 1);
  Term multiply(Term left, Term right);

  bool isInteger(Term term) const;
  /// The coefficients of 1, atom, atom^2, ... There is at least one.
  std::vector<Term> powersOf(Atom atom, Term term);
  /// The sum of `term` over atom = 0, 1, ..., n - 1, with `atom` standing for n in the result.
  Term sumBelow(Atom atom, Term term);

 private:
  struct KnownSum {
    Term left = zero;
    Term right = zero;
    std::int32_t factor = 0;
    Term sum = zero;
  };

  Term addAfresh(Term left, Term right, Integer factor);
  Term finishDraft(Integer denominator);

  /// Most results are known already, so each is built here first, with no allocation.
  Polynomial draft_;
  std::vector<Term> atomTerms_;
  /// The terms of the integers near 0, or `zero` where none has been made.
  std::array<Term, 64> smallIntegers_{};
  /// The same few sums are asked for again and again. A newer one takes an older one's slot.
  std::vector<KnownSum> knownSums_;
  std::deque<Polynomial> polynomials_;
  std::unordered_multimap<std::uint64_t, Term> termsByHash_;
  std::deque<std::vector<Atom>> monomials_;
  std::unordered_multimap<std::uint64_t, Monomial> monomialsByHash_;
};

}  // namespace ctchain::solver
