#include "regmachine/solver/rules/closed_form.hpp"

#include <algorithm>

#include "regmachine/solver/terms/facts.hpp"

namespace ctchain::solver {
namespace {

class Finder {
 public:
  Finder(Algebra& algebra, const Turn& turn) : algebra_(algebra), forms_{.turn = turn} {}

  std::optional<ClosedForms> run() && {
    do {
      std::erase_if(effect(), [&](const Assignment& change) { return increase(change) == zero; });
    } while (pinOne());
    std::vector<Assignment> unsolved = effect();
    for (auto next = unsolved.begin(); next != unsolved.end();) {
      if (const std::optional<Term> form = formOf(*next, unsolved)) {
        forms_.afterTurns.atoms.emplace_back(Algebra::atomOf(next->counter), *form);
        unsolved.erase(next);
        next = unsolved.begin();
      } else {
        ++next;
      }
    }
    return unsolved.empty() ? std::optional(std::move(forms_)) : std::nullopt;
  }

 private:
  std::vector<Assignment>& effect() { return forms_.turn.effect; }
  bool isInvariant(Term term) { return isFreeOf(algebra_, term, effect()); }
  bool reads(const Assignment& change, Counter counter) const {
    return algebra_.mentions(change.value, Algebra::atomOf(counter));
  }
  Term increase(const Assignment& change) {
    return algebra_.subtract(change.value, algebra_.variable(change.counter));
  }

  /// What a counter that ignores its old value holds at the head, if a turn has just been made.
  std::optional<Term> valueAtHead(const Assignment& change) {
    // It goes into guards that come before the ones which keep its operands in their domain.
    if (reads(change, change.counter) || !isAlwaysDefined(algebra_, change.value))
      return std::nullopt;
    if (isInvariant(change.value)) return change.value;
    for (const Assignment& other : effect()) {
      const Term offset = algebra_.subtract(change.value, other.value);
      if (reads(other, other.counter) && isInvariant(offset) && isAlwaysDefined(algebra_, offset)) {
        return algebra_.add(algebra_.variable(other.counter), offset);
      }
    }
    return valueOneTurnAgo(change);
  }

  /// The counters that it reads must move by fixed amounts, so that the last turn can be undone.
  std::optional<Term> valueOneTurnAgo(const Assignment& change) {
    const auto isCompound = [&](Atom atom) { return algebra_.meaning(atom).isCompound(); };
    if (std::ranges::any_of(algebra_.atomsWithin(change.value), isCompound)) return std::nullopt;
    Substitution undo;
    for (const Assignment& other : effect()) {
      if (!reads(change, other.counter)) continue;
      const Term gain = increase(other);
      if (!isInvariant(gain) || !isAlwaysDefined(algebra_, gain)) return std::nullopt;
      undo.atoms.emplace_back(Algebra::atomOf(other.counter),
                              algebra_.subtract(algebra_.variable(other.counter), gain));
    }
    return algebra_.substitute(change.value, undo);
  }

  bool pinOne() {
    for (auto at = effect().begin(); at != effect().end(); ++at) {
      const std::optional<Term> value = valueAtHead(*at);
      if (!value) continue;
      const Substitution pin{{}, {{Algebra::atomOf(at->counter), *value}}};
      const auto replace = [&](Term term) { return algebra_.tidy(algebra_.substitute(term, pin)); };
      for (Assignment& earlier : forms_.pinned) earlier.value = replace(earlier.value);
      forms_.pinned.push_back({at->counter, *value});
      effect().erase(at);
      rewrite(forms_.turn, replace);
      return true;
    }
    return false;
  }

  std::optional<Term> formOf(const Assignment& change, const std::vector<Assignment>& unsolved) {
    const Term x = algebra_.variable(change.counter);
    if (const Term step = increase(change); isFreeOf(algebra_, step, unsolved)) {
      const Term stepInTurn = algebra_.substitute(step, forms_.afterTurns);
      if (!powersOfTurns(algebra_, stepInTurn)) return std::nullopt;
      return algebra_.add(x, algebra_.sumBelow(algebra_.turnsAtom(), stepInTurn));
    }
    const Term two = algebra_.integer(2);
    if (!forms_.halved && change.value == algebra_.quotient(x, two)) {
      forms_.halved = change.counter;
      return algebra_.quotient(x, algebra_.power(algebra_.integer(1), two, algebra_.turns()));
    }
    return geometricForm(change);
  }

  /// x * a^k, or with a constant a above 1, (((a - 1) x + b) * a^k - b) / (a - 1).
  std::optional<Term> geometricForm(const Assignment& change) {
    const std::vector<Term> powers =
        algebra_.powersOf(Algebra::atomOf(change.counter), change.value);
    const auto isFixedNatural = [&](Term term) {
      return isInvariant(term) && algebra_[term].denominator == 1 && Facts(algebra_).entails(term);
    };
    if (powers.size() != 2 || !std::ranges::all_of(powers, isFixedNatural)) return std::nullopt;
    const Term x = algebra_.variable(change.counter);
    const Term a = powers[1];
    const Term b = powers[0];
    const Term less = algebra_.plus(a, -1);
    if (b != zero && (!algebra_.isInteger(a) || less == zero)) return std::nullopt;
    forms_.multiplied.push_back({change.counter, a, b});
    if (b == zero) return algebra_.power(x, a, algebra_.turns());
    const Term grown =
        algebra_.power(algebra_.add(algebra_.multiply(less, x), b), a, algebra_.turns());
    return algebra_.quotient(algebra_.subtract(grown, b), less);
  }

  Algebra& algebra_;
  ClosedForms forms_;
};

}  // namespace

std::optional<ClosedForms> findClosedForms(Algebra& algebra, const Turn& turn) {
  return Finder(algebra, turn).run();
}

std::optional<std::vector<Term>> powersOfTurns(Algebra& algebra, Term term) {
  std::vector<Term> powers = algebra.powersOf(algebra.turnsAtom(), term);
  const auto hasTurns = [&](Term power) { return algebra.mentions(power, algebra.turnsAtom()); };
  return std::ranges::any_of(powers, hasTurns) ? std::nullopt : std::optional(std::move(powers));
}

}  // namespace ctchain::solver
