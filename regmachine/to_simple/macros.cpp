#include "regmachine/to_simple/macros.hpp"

#include "core/natural/form.hpp"

namespace ctchain::simple {

using flow::Goto;

/// while counter ≠ 0 do [counter := counter - 1; body]
template <class Body>
void Macros::repeat(Variable counter, Body&& body) {
  const Label top = code_.here();
  const Label done = code_.fresh();
  leaveIfZero(counter, done);
  code_.emit(Decrement{counter});
  body();
  code_.emit(Goto{top});
  code_.place(done);
}

void Macros::leaveIfZero(Variable variable, Label target) {
  const Label onwards = code_.fresh();
  code_.emit(IfZero{variable, target, onwards});
  code_.place(onwards);
}

void Macros::failIfZero(Variable variable) {
  const Label failure = code_.fresh();
  const Label onwards = code_.fresh();
  code_.emit(IfZero{variable, failure, onwards});
  code_.place(failure);
  code_.emitStuck();
  code_.place(onwards);
}

void Macros::drain(Variable from, std::initializer_list<Variable> to) {
  repeat(from, [&] {
    for (const Variable variable : to) code_.emit(Increment{variable});
  });
}

void Macros::addCopy(Variable from, Variable to) {
  const Variable saved = scratch_[busy_];
  drain(from, {to, saved});
  drain(saved, {from});
}

void Macros::countUp(Variable variable, std::uint64_t times) {
  for (; times > 0; --times) code_.emit(Increment{variable});
}

void Macros::countDown(Variable variable, std::uint64_t times) {
  for (; times > 0; --times) code_.emit(Decrement{variable});
}

// Each doubling moves the value to the other variable, so the start is chosen to end in `result`.
void Macros::load(const Natural& constant, Variable result) {
  if (constant <= largestCounted) return countUp(result, constant.small());
  const mpz_class bits = natural::toMpz(constant);
  std::size_t doublings = mpz_sizeinbase(bits.get_mpz_t(), 2) - 3;
  Variable from = result;
  Variable to = scratch_[busy_];
  if (doublings % 2 == 1) std::swap(from, to);
  countUp(from, mpz_class(bits >> doublings).get_ui());
  while (doublings-- > 0) {
    drain(from, {to, to});
    countUp(to, static_cast<std::uint64_t>(mpz_tstbit(bits.get_mpz_t(), doublings)));
    std::swap(from, to);
  }
}

/// Counts both down until one is empty. A tie goes to `leftEmpty`.
void Macros::race(Variable left, Variable right, Label leftEmpty, Label rightEmpty,
                  std::optional<Variable> tally) {
  const Label top = code_.here();
  leaveIfZero(left, leftEmpty);
  leaveIfZero(right, rightEmpty);
  code_.emit(Decrement{left});
  code_.emit(Decrement{right});
  if (tally) code_.emit(Increment{*tally});
  code_.emit(Goto{top});
}

void Macros::subtract(Variable left, Variable right) {
  const Label done = code_.fresh();
  race(left, right, done, done);
  code_.place(done);
  drain(right);
}

void Macros::multiply(Variable left, Variable right, Variable result) {
  repeat(left, [&] { addCopy(right, result); });
  drain(right);
}

// Each turn moves the divisor to `taken`, at the dividend's expense, and back. In the last, the
// dividend runs out first, and what was taken is the remainder.
void Macros::divide(Variable left, Variable right, std::optional<Variable> quotient,
                    std::optional<Variable> remainder) {
  const Variable taken = remainder ? *remainder : scratch();
  const Label fits = code_.fresh();
  const Label done = code_.fresh();
  failIfZero(right);
  const Label top = code_.here();
  race(right, left, fits, done, taken);
  code_.place(fits);
  drain(taken, {right});
  if (quotient) code_.emit(Increment{*quotient});
  code_.emit(Goto{top});
  code_.place(done);
  drain(right);
  if (!remainder) drain(taken);
}

void Macros::raise(Variable base, Variable exponent, Variable result) {
  const Variable factor = scratch();
  code_.emit(Increment{result});
  repeat(exponent, [&] {
    drain(result, {factor});
    repeat(factor, [&] { addCopy(base, result); });
  });
  drain(base);
}

void Macros::pair(Variable left, Variable right, Variable result) {
  drain(left, {result, result});
  code_.emit(Increment{result});
  repeat(right, [&] {
    drain(result, {left, left});
    drain(left, {result});
  });
}

void Macros::halve(Variable value, std::optional<Variable> half, Label even, Label odd) {
  const Label top = code_.here();
  leaveIfZero(value, even);
  code_.emit(Decrement{value});
  leaveIfZero(value, odd);
  code_.emit(Decrement{value});
  if (half) code_.emit(Increment{*half});
  code_.emit(Goto{top});
}

/// Halves `value` while it is even, and leaves half of the odd number that remains in `half`.
void Macros::removeTwos(Variable value, Variable half, std::optional<Variable> count) {
  const Label even = code_.fresh();
  const Label odd = code_.fresh();
  failIfZero(value);
  const Label top = code_.here();
  halve(value, half, even, odd);
  code_.place(even);
  drain(half, {value});
  if (count) code_.emit(Increment{*count});
  code_.emit(Goto{top});
  code_.place(odd);
}

void Macros::first(Variable whole, Variable result) { removeTwos(whole, result, std::nullopt); }

void Macros::second(Variable whole, Variable result) {
  const Variable half = scratch();
  removeTwos(whole, half, result);
  drain(half);
}

void Macros::testEqual(Variable left, Variable right, Label then, Label otherwise) {
  const Label leftEmpty = code_.fresh();
  const Label unequal = code_.fresh();
  race(left, right, leftEmpty, unequal);
  code_.place(leftEmpty);
  code_.emit(IfZero{right, then, unequal});
  code_.place(unequal);
  drain(left);
  drain(right);
  code_.emit(Goto{otherwise});
}

void Macros::testAtMost(Variable left, Variable right, Label then, Label otherwise) {
  const Label leftEmpty = code_.fresh();
  const Label rightEmpty = code_.fresh();
  race(left, right, leftEmpty, rightEmpty);
  code_.place(leftEmpty);
  drain(right);
  code_.emit(Goto{then});
  code_.place(rightEmpty);
  drain(left);
  code_.emit(Goto{otherwise});
}

void Macros::testEven(Variable value, Label then, Label otherwise) {
  halve(value, std::nullopt, then, otherwise);
}

}  // namespace ctchain::simple
