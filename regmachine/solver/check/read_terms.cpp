// What the search's terms mean, in the checker's arithmetic. With X as u1, `X MOD 3` is u1 - 3*u2,
// where u2 is known to be the quotient. Reading a term also proves that it has a value.
#include "core/natural/form.hpp"
#include "core/run/deep.hpp"
#include "regmachine/solver/check/checker.hpp"

namespace ctchain::solver::check {
namespace {

Number numberOf(Integer value) {
  if (const auto small = static_cast<int>(value); small == value) return small;
  const mpq_class size(natural::toMpz(fromCount(static_cast<Count>(value < 0 ? -value : value))));
  return value < 0 ? -Number(size) : size;
}

}  // namespace

Sum Checker::valueOf(Counter counter, const State& state) const {
  if (const auto changed = state.find(counter); changed != state.end()) return changed->second;
  if (context_.shape.isZero(origin_, counter)) return {};
  return Sum::of({static_cast<Unknown>(indexOf(counter) + 1)});
}

Sum Checker::valueOf(const Linear& linear, const State& state) {
  Sum sum = numberOf(linear.constant);
  for (const auto& [counter, factor] : linear.parts)
    sum.add(valueOf(counter, state), numberOf(factor));
  return known_.normal(std::move(sum));
}

Sum Checker::read(Term term, Scope& scope) {
  const Polynomial& polynomial = context_.terms[term];
  Sum sum;
  for (const auto& [monomial, coefficient] : polynomial.summands) {
    const Number factor = numberOf(coefficient) / numberOf(polynomial.denominator);
    const std::vector<Atom>& atoms = context_.terms.atomsOf(monomial);
    if (atoms.empty()) {
      sum.add(Product(), factor);
      continue;
    }
    Sum product = read(atoms.front(), scope);
    for (const Atom atom : std::span(atoms).subspan(1)) product = product * read(atom, scope);
    if (polynomial.summands.size() == 1 && factor == 1) return product;
    sum.add(product, factor);
  }
  return sum;
}

Sum Checker::readWhole(Term term, Scope& scope) {
  require(context_.terms[term].denominator == 1, "a term may not be whole");
  return read(term, scope);
}

Sum Checker::readNatural(Term term, Scope& scope) {
  Sum sum = readWhole(term, scope);
  require(known_.proves(sum), "a term may be negative");
  return sum;
}

Sum Checker::read(Atom atom, Scope& scope) {
  if (const auto counter = idAt<Counter>(indexOf(atom));
      indexOf(atom) < context_.graph.counters.size()) {
    require(!scope.isClosed || scope.state->contains(counter),
            "a rule reads a counter outside its loop");
    return valueOf(counter, *scope.state);
  }
  const AtomMeaning& meaning = context_.terms.meaning(atom);
  if (meaning.kind == AtomKind::Variable) {
    require(scope.turns.has_value(), "a term counts turns outside a loop");
    return *scope.turns;
  }
  if (meaning.kind == AtomKind::Constant) return known_.constant(meaning.constant);
  if (const auto found = scope.atoms.find(atom); found != scope.atoms.end()) return found->second;
  Sum value = deeper([&] {
    if (std::optional<Sum> halved = readHalved(meaning, scope)) return std::move(*halved);
    const Sum a = readNatural(meaning.operands[0], scope);
    const Sum b = readNatural(meaning.operands[1], scope);
    switch (meaning.kind) {
      case AtomKind::Quotient: return apply(Operation::Quotient, a, b);
      case AtomKind::Remainder: return apply(Operation::Remainder, a, b);
      case AtomKind::First: return apply(Operation::First, a, b);
      case AtomKind::Second: return apply(Operation::Second, a, b);
      default: return timesPower(a, b, readNatural(meaning.operands[2], scope));
    }
  });
  return scope.atoms[atom] = std::move(value);
}

/// x DIV 2^e is (2*first(x) + 1) * 2^(second(x) - e), if x > 0 and e <= second(x).
std::optional<Sum> Checker::readHalved(const AtomMeaning& quotient, Scope& scope) {
  if (quotient.kind != AtomKind::Quotient) return std::nullopt;
  const std::optional<Atom> divisor = context_.terms.asAtom(quotient.operands[1]);
  if (!divisor || context_.terms.meaning(*divisor).kind != AtomKind::Power) return std::nullopt;
  const auto [factor, base, exponent] = context_.terms.meaning(*divisor).operands;
  if (read(factor, scope) != 1 || read(base, scope) != 2) return std::nullopt;
  const Sum x = readNatural(quotient.operands[0], scope);
  const Sum e = readNatural(exponent, scope);
  if (!known_.proves(x - 1)) return std::nullopt;
  const Sum left = known_.normal(known_.second(x) - e);
  if (left != 0 && !(e.mentions(turnNumber) && known_.proves(left))) return std::nullopt;
  return apply(Operation::Pair, known_.first(x), left);
}

Sum Checker::timesPower(const Sum& factor, const Sum& base, const Sum& exponent) {
  return known_.normal(known_.normal(factor) * known_.power(base, exponent));
}

Sum Checker::apply(Operation operation, const Sum& left, const Sum& right) {
  const auto positive = [&](const Sum& operand) {
    require(known_.proves(operand - 1), "an operand may be 0");
    return operand;
  };
  switch (operation) {
    case Operation::Product: return left * right;
    case Operation::Quotient: return known_.quotient(left, positive(right));
    case Operation::Remainder: return left - right * known_.quotient(left, positive(right));
    case Operation::Power: return known_.power(left, right);
    case Operation::Pair: return timesPower(2 * left + 1, 2, right);
    case Operation::First: return known_.first(positive(left));
    default: return known_.second(positive(left));
  }
}

}  // namespace ctchain::solver::check
