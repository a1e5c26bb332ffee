#include "chain/prove/against/division.hpp"

#include <set>

namespace ctchain::chain {
namespace {

using solver::Algebra;
using solver::AtomKind;
using solver::Term;
using solver::check::Checker;

constexpr std::size_t maxDivisions = 6;
constexpr std::uint64_t largestModulus = 12;

/// Each dividend with its divisor.
std::set<std::pair<Term, Term>> divisionsIn(const Algebra& algebra, std::span<const Term> terms) {
  std::set<std::pair<Term, Term>> divisions;
  for (const Term term : terms) {
    for (const solver::Atom atom : algebra.atomsWithin(term)) {
      const solver::AtomMeaning& meaning = algebra.meaning(atom);
      const bool divides =
          meaning.kind == AtomKind::Quotient || meaning.kind == AtomKind::Remainder;
      if (divides && divisions.size() < maxDivisions)
        divisions.emplace(meaning.operands[0], meaning.operands[1]);
    }
  }
  return divisions;
}

/// Gives false if the checker can prove neither the condition nor its negation.
bool settle(Algebra& algebra, Term condition, Checker& checker) {
  for (const Term side : {condition, negation(algebra, condition)}) {
    if (!checker.proves(side)) continue;
    checker.assume({&side, 1});
    return true;
  }
  return false;
}

}  // namespace

void relateQuotients(Algebra& algebra, std::span<const Term> terms, Checker& checker) {
  std::vector<Term> earlier{solver::zero};
  for (const auto& [dividend, divisor] : divisionsIn(algebra, terms)) {
    const Term quotient = algebra.quotient(dividend, divisor);
    for (const Term other : earlier) {
      for (int gap = -2; gap <= 3; ++gap)
        settle(algebra, algebra.plus(algebra.subtract(quotient, other), -gap), checker);
    }
    earlier.push_back(quotient);
  }
}

std::optional<Term> questionOfRemainders(Algebra& algebra, std::span<const Term> terms,
                                         std::span<const solver::Counter> inputs,
                                         Checker& checker) {
  for (const auto& [dividend, divisor] : divisionsIn(algebra, terms)) {
    const std::optional<Natural> modulus = algebra.groundValue(divisor);
    if (!modulus || *modulus > largestModulus) continue;
    for (const solver::Counter input : inputs) {
      if (!algebra.mentions(dividend, Algebra::atomOf(input))) continue;
      const Term rest = algebra.remainder(algebra.variable(input), divisor);
      for (std::uint64_t least = 1; least < modulus->small(); ++least) {
        const Term question = algebra.subtract(rest, algebra.constant(least));
        if (!settle(algebra, question, checker)) return question;
      }
    }
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
