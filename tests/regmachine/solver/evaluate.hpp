// What a term is worth on given numbers, by GMP alone, and random terms to try that on.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <random>
#include <vector>

#include "core/natural/form.hpp"
#include "regmachine/solver/terms/algebra.hpp"

namespace ctchain::solver {

/// The counters, and then the number of turns.
using Values = std::vector<mpz_class>;

/// Nothing if an operand is outside the operation's domain, or the value would be huge.
inline std::optional<mpz_class> evaluate(Operation operation, const mpz_class& a,
                                         const mpz_class& b) {
  if (a < 0 || b < 0) return std::nullopt;
  if (operation == Operation::Product) return a * b;
  if (operation == Operation::Power || operation == Operation::Pair) {
    if (b > 200 || (operation == Operation::Power && mpz_sizeinbase(a.get_mpz_t(), 2) > 200))
      return std::nullopt;
    if (operation == Operation::Pair) return (2 * a + 1) << b.get_ui();
    mpz_class power;
    mpz_pow_ui(power.get_mpz_t(), a.get_mpz_t(), b.get_ui());
    return power;
  }
  if (operation == Operation::First || operation == Operation::Second) {
    if (a == 0) return std::nullopt;
    const mp_bitcnt_t twos = mpz_scan1(a.get_mpz_t(), 0);
    return operation == Operation::Second ? mpz_class(twos) : mpz_class(a >> (twos + 1));
  }
  if (b == 0) return std::nullopt;
  return operation == Operation::Quotient ? mpz_class(a / b) : mpz_class(a % b);
}

inline std::optional<mpq_class> evaluate(const Algebra& algebra, Term term, const Values& values);

inline std::optional<mpz_class> evaluate(const Algebra& algebra, Atom atom, const Values& values) {
  const AtomMeaning& meaning = algebra.meaning(atom);
  if (meaning.kind == AtomKind::Variable) return values.at(indexOf(atom));
  if (meaning.kind == AtomKind::Constant) return natural::toMpz(meaning.constant);
  Values x;
  for (const Term operand : meaning.operands) {
    const std::optional<mpq_class> value = evaluate(algebra, operand, values);
    if (!value || value->get_den() != 1 || *value < 0) return std::nullopt;
    x.push_back(value->get_num());
  }
  switch (meaning.kind) {
    case AtomKind::Quotient: return evaluate(Operation::Quotient, x[0], x[1]);
    case AtomKind::Remainder: return evaluate(Operation::Remainder, x[0], x[1]);
    case AtomKind::First: return evaluate(Operation::First, x[0], 0);
    case AtomKind::Second: return evaluate(Operation::Second, x[0], 0);
    default: {
      const std::optional<mpz_class> power = evaluate(Operation::Power, x[1], x[2]);
      return power ? std::optional<mpz_class>(x[0] * *power) : std::nullopt;
    }
  }
}

inline std::optional<mpq_class> evaluate(const Algebra& algebra, Term term, const Values& values) {
  const auto whole = [](Integer value) {
    return mpz_class((value < 0 ? "-" : "") +
                     toString(static_cast<Count>(value < 0 ? -value : value)));
  };
  mpq_class sum;
  for (const Summand& summand : algebra[term].summands) {
    mpz_class product = whole(summand.coefficient);
    for (const Atom atom : algebra.atomsOf(summand.monomial)) {
      const std::optional<mpz_class> factor = evaluate(algebra, atom, values);
      if (!factor) return std::nullopt;
      product *= *factor;
    }
    sum += product;
  }
  return sum / whole(algebra[term].denominator);
}

/// A term, and the value that the operations which built it have on some numbers.
struct Sample {
  Term term;
  mpz_class value;
};

inline mpz_class randomNumber(std::mt19937_64& random) {
  constexpr unsigned bits[] = {24, 32, 40, 63, 64};
  const mpz_class small(static_cast<unsigned>(random() % 6));
  return random() % 5 != 0 ? small : mpz_class((mpz_class(1) << bits[random() % 5]) + small - 2);
}

/// Its value is a natural number. Throws TooComplex.
inline Sample randomTerm(Algebra& algebra, const Values& values, std::mt19937_64& random,
                         int depth) {
  if (depth == 0 || random() % 4 == 0) {
    const std::size_t index = random() % (values.size() + 1);
    if (index + 1 < values.size()) return {algebra.variable(idAt<Counter>(index)), values[index]};
    const mpz_class constant = randomNumber(random);
    return {algebra.constant(natural::fromMpz(constant)), constant};
  }
  const Sample a = randomTerm(algebra, values, random, depth - 1);
  const Sample b = randomTerm(algebra, values, random, depth - 1);
  const auto kind = random() % 12;
  if (kind < 7) {
    const auto operation = static_cast<Operation>(kind);
    if (const auto value = evaluate(operation, a.value, b.value))
      return {algebra.apply(operation, a.term, b.term), *value};
  }
  if (kind < 10 && a.value >= b.value) return {algebra.subtract(a.term, b.term), a.value - b.value};
  return {algebra.add(a.term, b.term), a.value + b.value};
}

}  // namespace ctchain::solver
