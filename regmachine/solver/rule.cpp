// Each counter that a turn changes needs a closed form for its value after k turns:
//
//   x' = f(others)       pinned: from the second turn on it follows the others, so require that
//   x' = x + f(others)   x plus the sum of f over the turns, a polynomial in k
//   x' = a*x + b         a power of a
//   x' = x DIV 2         x DIV 2^k, for as long as x is even
//
// A guard that falls by a fixed amount in each turn then limits the number of turns.
#include "regmachine/solver/rule.hpp"

#include <algorithm>
#include <optional>

#include "regmachine/solver/facts.hpp"

namespace ctchain::solver {
namespace {

constexpr int maxSpecialCases = 2;
constexpr std::size_t maxUnsignedStrides = 2;

/// A guard's value at the start, and what each turn adds to it.
struct Drift {
  Term start;
  Term stride;
};

struct Geometric {
  Counter counter;
  Term factor;
  Term addend;
};

class Derivation {
 public:
  Derivation(Algebra& algebra, const Turn& turn, bool withCosts, std::vector<Rule>& rules)
      : algebra_(algebra), original_(turn), turn_(turn), withCosts_(withCosts), rules_(rules) {}

  void run(int specialCases) {
    do {
      std::erase_if(turn_.effect,
                    [&](const Assignment& a) { return a.value == algebra_.variable(a.counter); });
    } while (pinOne());
    if (!findClosedForms()) return;
    if (specialCases > 0) deriveSpecialCases(specialCases - 1);
    rule_.isGeometric = halved_ || !geometric_.empty();
    if (withCosts_ && !sumCost()) return;
    if (!std::all_of(turn_.guards.begin(), turn_.guards.end(),
                     [&](Term guard) { return follow(guard); }))
      return;
    if (halved_ && !haveEvenGuard_) return;
    for (const auto& [atom, value] : closed_.atoms)
      rule_.effect.push_back({idAt<Counter>(indexOf(atom)), value});
    for (const auto& [counter, value] : pinned_) {
      const Term after = algebra_.substitute(value, closed_);
      if (after != value) rule_.effect.push_back({counter, after});
    }
    rule_.turn = original_;
    limitTurns(rule_, 0, 0);
  }

 private:
  Term variable(Counter counter) const { return algebra_.variable(counter); }
  bool mentions(Term term, Counter counter) const {
    return algebra_.mentions(term, Algebra::atomOf(counter));
  }
  bool mentionsAny(Term term, const std::vector<Assignment>& counters) const {
    const std::vector<Atom> atoms = algebra_.atomsWithin(term);
    return std::any_of(counters.begin(), counters.end(), [&](const Assignment& a) {
      return std::binary_search(atoms.begin(), atoms.end(), Algebra::atomOf(a.counter));
    });
  }
  bool isInvariant(Term term) const { return !mentionsAny(term, turn_.effect); }
  bool isAlwaysDefined(Term term) const {
    return std::ranges::all_of(algebra_.atomsWithin(term), [&](Atom atom) {
      const AtomMeaning& meaning = algebra_.meaning(atom);
      const Term divisor = meaning.operands[1];
      return !meaning.isCompound() || (algebra_.asAtom(meaning.operands[0]) &&
                                       algebra_.isInteger(divisor) && divisor != zero);
    });
  }
  Term increase(const Assignment& change) {
    return algebra_.subtract(change.value, variable(change.counter));
  }

  /// The powers of k in `term`, unless k also stands inside an atom.
  std::optional<std::vector<Term>> powersOfTurns(Term term) {
    std::vector<Term> powers = algebra_.powersOf(algebra_.turnsAtom(), term);
    for (const Term power : powers) {
      if (algebra_.mentions(power, algebra_.turnsAtom())) return std::nullopt;
    }
    return powers;
  }

  void substituteIn(Turn& turn, const Substitution& substitution) {
    const auto replace = [&](Term& term) {
      term = algebra_.tidy(algebra_.substitute(term, substitution));
    };
    for (Term& guard : turn.guards) replace(guard);
    for (Assignment& change : turn.effect) replace(change.value);
    turn.cost = algebra_.substitute(turn.cost, substitution);
  }

  /// What a counter that ignores its old value holds at the head, if a turn has just been made.
  std::optional<Term> valueAtHead(const Assignment& change) {
    // It goes into guards that come before the ones which keep its operands in their domain.
    if (!isAlwaysDefined(change.value)) return std::nullopt;
    if (isInvariant(change.value)) return change.value;
    if (mentions(change.value, change.counter)) return std::nullopt;
    for (const Assignment& other : turn_.effect) {
      const Term offset = algebra_.subtract(change.value, other.value);
      if (mentions(other.value, other.counter) && isInvariant(offset))
        return algebra_.add(variable(other.counter), offset);
    }
    for (const Atom atom : algebra_.atomsWithin(change.value)) {
      if (algebra_.meaning(atom).isCompound()) return std::nullopt;
    }
    Substitution back;
    for (const Assignment& other : turn_.effect) {
      if (!mentions(change.value, other.counter)) continue;
      if (!isInvariant(increase(other))) return std::nullopt;
      back.atoms.emplace_back(Algebra::atomOf(other.counter),
                              algebra_.subtract(variable(other.counter), increase(other)));
    }
    return algebra_.substitute(change.value, back);
  }

  bool pinOne() {
    for (auto at = turn_.effect.begin(); at != turn_.effect.end(); ++at) {
      const std::optional<Term> value = valueAtHead(*at);
      if (!value) continue;
      const Counter counter = at->counter;
      turn_.effect.erase(at);
      pinned_.push_back({counter, *value});
      substituteIn(turn_, {{}, {{Algebra::atomOf(counter), *value}}});
      return true;
    }
    return false;
  }

  std::optional<Term> closedForm(const Assignment& change,
                                 const std::vector<Assignment>& unsolved) {
    const Term x = variable(change.counter);
    const Term k = algebra_.turns();
    if (const Term step = increase(change); !mentionsAny(step, unsolved)) {
      const Term stepInTurn = algebra_.substitute(step, closed_);
      if (!powersOfTurns(stepInTurn)) return std::nullopt;
      return algebra_.add(x, algebra_.sumBelow(algebra_.turnsAtom(), stepInTurn));
    }
    const Term one = algebra_.integer(1);
    const Term two = algebra_.integer(2);
    if (!halved_ && change.value == algebra_.quotient(x, two)) {
      halved_ = change.counter;
      return algebra_.quotient(x, algebra_.power(one, two, k));
    }
    const std::vector<Term> powers =
        algebra_.powersOf(Algebra::atomOf(change.counter), change.value);
    if (powers.size() != 2 || !isInvariant(powers[0]) || !isInvariant(powers[1]))
      return std::nullopt;
    const Term a = powers[1];
    const Term b = powers[0];
    const Facts none(algebra_);
    if (algebra_[change.value].denominator != 1 || !none.entails(a) || !none.entails(b))
      return std::nullopt;
    if (b != zero && (!algebra_.isInteger(a) || a == one)) return std::nullopt;
    geometric_.push_back({change.counter, a, b});
    if (b == zero) return algebra_.power(x, a, k);
    const Term less = algebra_.plus(a, -1);
    const Term grown = algebra_.power(algebra_.add(algebra_.multiply(less, x), b), a, k);
    return algebra_.quotient(algebra_.subtract(grown, b), less);
  }

  bool findClosedForms() {
    std::vector<Assignment> unsolved = turn_.effect;
    for (std::size_t next = 0; next < unsolved.size();) {
      if (const auto form = closedForm(unsolved[next], unsolved)) {
        closed_.atoms.emplace_back(Algebra::atomOf(unsolved[next].counter), *form);
        unsolved.erase(unsolved.begin() + static_cast<long>(std::exchange(next, 0)));
      } else {
        ++next;
      }
    }
    return unsolved.empty();
  }

  /// A geometric loop is short, or its count is past exact, except where it stands still.
  void deriveSpecialCases(int specialCases) {
    std::vector<Term> equations;
    if (halved_) equations.push_back(variable(*halved_));
    for (const Geometric& each : geometric_) {
      if (!withCosts_) break;
      if (each.addend == zero) equations.push_back(variable(each.counter));
      if (!algebra_.isGround(each.factor))
        equations.insert(equations.end(), {each.factor, algebra_.plus(each.factor, -1)});
    }
    for (const Term equation : equations) {
      if (!isAlwaysDefined(equation)) continue;
      Turn special = original_;
      Facts facts(algebra_);
      for (const Term side : {equation, algebra_.scale(equation, -1)}) facts.assume(side);
      for (Term& guard : special.guards) guard = facts.simplify(guard);
      for (Assignment& change : special.effect) change.value = facts.simplify(change.value);
      special.cost = facts.simplify(special.cost);
      special.guards.insert(special.guards.end(), {equation, algebra_.scale(equation, -1)});
      Derivation(algebra_, special, withCosts_, rules_).run(specialCases);
    }
  }

  bool sumCost() {
    if (rule_.isGeometric) return false;
    const Term costInTurn = algebra_.substitute(turn_.cost, closed_);
    if (!powersOfTurns(costInTurn)) return false;
    rule_.cost = algebra_.sumBelow(algebra_.turnsAtom(), costInTurn);
    return true;
  }

  /// An even number above 0 is at least 2, so those guards need no more than x >= 1.
  bool followHalved(Term guard) {
    const Term x = variable(*halved_);
    const Term two = algebra_.integer(2);
    if (guard == algebra_.scale(algebra_.remainder(x, two), -1)) return haveEvenGuard_ = true;
    return guard == algebra_.plus(x, -1) || guard == algebra_.plus(x, -2) ||
           guard == algebra_.plus(algebra_.quotient(x, two), -1);
  }

  /// Notes what it takes for `guard` to hold in every turn. Gives false if that is too hard to say.
  bool follow(Term guard) {
    guard = inLowestTerms(algebra_, guard);
    if (halved_ && mentions(guard, *halved_)) return followHalved(guard);
    for (const Geometric& each : geometric_) {
      if (!mentions(guard, each.counter)) continue;
      // A lower bound on a counter that only grows.
      drifts_.push_back({algebra_.plus(each.factor, -1), zero});
      drifts_.push_back({guard, zero});
      return isInvariant(algebra_.subtract(guard, variable(each.counter)));
    }
    const auto powers = powersOfTurns(algebra_.substitute(guard, closed_));
    if (!powers) return false;
    drifts_.push_back({guard, powers->size() == 2 ? (*powers)[1] : zero});
    if (powers->size() <= 2) return true;
    // It must never fall: the step from one turn to the next has to be plainly positive.
    Substitution once;
    for (const auto& [counter, value] : turn_.effect)
      once.atoms.emplace_back(Algebra::atomOf(counter), value);
    return Facts(algebra_).entails(algebra_.subtract(algebra_.substitute(guard, once), guard));
  }

  /// A rule may be used for 0 turns, unless its atoms make sense only when a turn is possible.
  bool needsOneTurn() {
    std::vector<Term> terms = turn_.guards;
    for (const Assignment& change : turn_.effect) terms.push_back(change.value);
    terms.push_back(turn_.cost);
    return !std::ranges::all_of(terms, [&](Term term) { return isAlwaysDefined(term); });
  }

  /// Finishes `rule` from drift `next` on. A stride of unknown sign makes two rules.
  void limitTurns(Rule rule, std::size_t next, std::size_t unsignedStrides) {
    for (; next < drifts_.size(); ++next) {
      const Drift drift = drifts_[next];
      if (drift.stride == zero) {
        rule.guards.push_back(drift.start);
        continue;
      }
      if (isSlackerThanAnother(next)) {
        if (needsOneTurn()) rule.guards.push_back(drift.start);
        continue;
      }
      Facts facts(algebra_);
      for (const Term guard : rule.guards) facts.assume(guard);
      std::optional<bool> rises = facts.decide(facts.simplify(drift.stride));
      if (!rises) {
        if (++unsignedStrides > maxUnsignedStrides) return;
        Rule rising = rule;
        rising.guards.insert(rising.guards.end(), {drift.start, drift.stride});
        limitTurns(std::move(rising), next + 1, unsignedStrides);
      }
      if (rises == true || needsOneTurn()) rule.guards.push_back(drift.start);
      if (rises == true) continue;
      const Term room = algebra_.subtract(drift.start, drift.stride);
      rule.guards.insert(rule.guards.end(), {negation(algebra_, drift.stride), room});
      rule.limits.push_back(algebra_.quotient(room, algebra_.scale(drift.stride, -1)));
    }
    finish(std::move(rule));
  }

  bool isSlackerThanAnother(std::size_t index) {
    for (std::size_t other = 0; other < drifts_.size(); ++other) {
      if (other == index || drifts_[other].stride != drifts_[index].stride) continue;
      const Term slack = algebra_.subtract(drifts_[index].start, drifts_[other].start);
      if (slack == zero ? other < index : Facts(algebra_).entails(slack)) return true;
    }
    return false;
  }

  void finish(Rule rule) {
    if (halved_) {
      rule.guards.push_back(algebra_.plus(variable(*halved_), -1));
      rule.limits.push_back(algebra_.second(variable(*halved_)));
    }
    for (const auto& [counter, value] : pinned_) {
      const Term excess = algebra_.subtract(variable(counter), value);
      rule.guards.insert(rule.guards.end(), {excess, algebra_.scale(excess, -1)});
    }
    const Facts none(algebra_);
    std::erase_if(rule.guards, [&](Term guard) { return none.entails(guard); });
    Facts all(algebra_);
    for (const Term guard : rule.guards) all.assume(guard);
    for (const Term guard : turn_.guards) all.assume(guard);
    if (!all.isContradictory()) rules_.push_back(std::move(rule));
  }

  Algebra& algebra_;
  const Turn& original_;
  Turn turn_;
  bool withCosts_;
  std::vector<Rule>& rules_;

  std::vector<Assignment> pinned_;
  Substitution closed_;
  std::vector<Geometric> geometric_;
  std::optional<Counter> halved_;
  bool haveEvenGuard_ = false;
  std::vector<Drift> drifts_;
  Rule rule_;
};

}  // namespace

std::vector<Rule> deriveRules(Algebra& algebra, const Turn& turn, bool withCosts) {
  std::vector<Rule> rules;
  Derivation(algebra, turn, withCosts, rules).run(maxSpecialCases);
  return rules;
}

}  // namespace ctchain::solver
