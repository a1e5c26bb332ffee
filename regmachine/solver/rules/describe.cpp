// Terms and rules as text, for traces and messages.
#include <ranges>
#include <string>

#include "regmachine/solver/rules/rule.hpp"

namespace ctchain::solver {
namespace {

std::string describeAtom(const Algebra& algebra, Atom atom, std::span<const std::string> names) {
  const AtomMeaning& meaning = algebra.meaning(atom);
  const auto operand = [&](std::size_t index) {
    const Term term = meaning.operands[index];
    const std::string text = describe(algebra, term, names);
    return algebra.isInteger(term) || algebra.asAtom(term) ? text : "(" + text + ")";
  };
  switch (meaning.kind) {
    case AtomKind::Variable: return atom == algebra.turnsAtom() ? "n" : names[indexOf(atom)];
    case AtomKind::Constant: return abbreviate(meaning.constant);
    case AtomKind::Quotient: return "(" + operand(0) + " DIV " + operand(1) + ")";
    case AtomKind::Remainder: return "(" + operand(0) + " MOD " + operand(1) + ")";
    case AtomKind::Power: return "(" + operand(0) + "*" + operand(1) + "^" + operand(2) + ")";
    case AtomKind::First: return "first(" + describe(algebra, meaning.operands[0], names) + ")";
    default: return "second(" + describe(algebra, meaning.operands[0], names) + ")";
  }
}

}  // namespace

std::string describe(const Algebra& algebra, Term term, std::span<const std::string> names) {
  const Polynomial& polynomial = algebra[term];
  std::string text;
  for (const bool positive : {true, false}) {
    for (const Summand& summand : std::views::reverse(polynomial.summands)) {
      if ((summand.coefficient > 0) != positive) continue;
      const auto size = static_cast<Count>(positive ? summand.coefficient : -summand.coefficient);
      std::string product = size != 1 || summand.monomial == unit ? toString(size) : "";
      for (const Atom atom : algebra.atomsOf(summand.monomial)) {
        product += (product.empty() ? "" : "*") + describeAtom(algebra, atom, names);
      }
      text += (text.empty() ? (positive ? "" : "-") : (positive ? " + " : " - ")) + product;
    }
  }
  if (polynomial.denominator == 1) return text.empty() ? "0" : text;
  return "(" + text + ")/" + toString(static_cast<Count>(polynomial.denominator));
}

std::string describe(Algebra& algebra, const Rule& rule, std::span<const std::string> names) {
  std::string text;
  for (const auto& [counter, value] : rule.turn.effect) {
    const Term gain = algebra.subtract(value, algebra.variable(counter));
    if (gain == zero) continue;
    text += (text.empty() ? "" : ", ") + names[indexOf(counter)];
    if (algebra.mentions(gain, Algebra::atomOf(counter))) {
      text += " := " + describe(algebra, value, names);
    } else if (algebra[gain].summands.back().coefficient > 0) {
      text += " += " + describe(algebra, gain, names);
    } else {
      text += " -= " + describe(algebra, algebra.scale(gain, -1), names);
    }
  }
  return text;
}

}  // namespace ctchain::solver
