// With each counter's closed form known, a rule says for how long the guards go on holding. One
// that falls by a fixed amount in each turn limits the number of turns, and so does evenness.
#include "regmachine/solver/rules/rule.hpp"

#include <algorithm>
#include <optional>

#include "regmachine/solver/rules/closed_form.hpp"
#include "regmachine/solver/terms/facts.hpp"

namespace ctchain::solver {
namespace {

constexpr int maxSpecialCases = 2;
constexpr std::size_t maxUnknownSigns = 2;

/// A guard's value at the start, and what each turn adds to it.
struct Trend {
  Term start;
  Term change;
};

class Derivation {
 public:
  Derivation(Algebra& algebra, const ClosedForms& forms, std::vector<Rule>& rules)
      : algebra_(algebra), forms_(forms), rules_(rules) {}

  void run(const Turn& original, bool withCosts) {
    Rule rule{.isGeometric = forms_.halved || !forms_.multiplied.empty(), .turn = original};
    if (withCosts) {
      const Term costInTurn = afterTurns(forms_.turn.cost);
      if (!powersOfTurns(algebra_, costInTurn)) return;
      rule.cost = algebra_.sumBelow(algebra_.turnsAtom(), costInTurn);
    }
    if (!std::ranges::all_of(forms_.turn.guards, [&](Term guard) { return follow(guard); })) return;
    if (forms_.halved && !hasEvenGuard_) return;
    for (const auto& [atom, value] : forms_.afterTurns.atoms)
      rule.effect.push_back({idAt<Counter>(indexOf(atom)), value});
    for (const auto& [counter, value] : forms_.pinned) {
      if (const Term after = afterTurns(value); after != value)
        rule.effect.push_back({counter, after});
    }
    limitTurns(std::move(rule), 0, 0);
  }

 private:
  Term afterTurns(Term term) { return algebra_.substitute(term, forms_.afterTurns); }
  bool mentions(Term term, Counter counter) const {
    return algebra_.mentions(term, Algebra::atomOf(counter));
  }

  /// An even number above 0 is at least 2, so those guards need no more than x >= 1.
  bool followHalved(Term guard) {
    const Term x = algebra_.variable(*forms_.halved);
    const Term two = algebra_.integer(2);
    const bool saysEven = guard == algebra_.scale(algebra_.remainder(x, two), -1);
    hasEvenGuard_ |= saysEven;
    return saysEven || guard == algebra_.plus(x, -1) || guard == algebra_.plus(x, -2) ||
           guard == algebra_.plus(algebra_.quotient(x, two), -1);
  }

  /// Notes what it takes for `guard` to hold in every turn. Gives false if that is too hard to say.
  bool follow(Term guard) {
    guard = inLowestTerms(algebra_, guard);
    if (forms_.halved && mentions(guard, *forms_.halved)) return followHalved(guard);
    for (const ClosedForms::Growth& growth : forms_.multiplied) {
      if (!mentions(guard, growth.counter)) continue;
      // A lower bound on a counter that only grows.
      trends_.insert(trends_.end(), {{guard, zero}, {algebra_.plus(growth.factor, -1), zero}});
      return isAlwaysDefined(algebra_, growth.factor) &&
             isFreeOf(algebra_, algebra_.subtract(guard, algebra_.variable(growth.counter)),
                      forms_.turn.effect);
    }
    const auto powers = powersOfTurns(algebra_, afterTurns(guard));
    if (!powers) return false;
    trends_.push_back({guard, powers->size() == 2 ? (*powers)[1] : zero});
    if (powers->size() <= 2) return true;
    // It must never fall: the step from one turn to the next has to be plainly positive.
    Substitution once;
    for (const auto& [counter, value] : forms_.turn.effect)
      once.atoms.emplace_back(Algebra::atomOf(counter), value);
    return Facts(algebra_).entails(algebra_.subtract(algebra_.substitute(guard, once), guard));
  }

  /// A rule may be used for 0 turns, unless its atoms make sense only when a turn is possible.
  bool needsOneTurn() const {
    bool needs = false;
    Turn turn = forms_.turn;
    rewrite(turn, [&](Term term) {
      needs |= !isAlwaysDefined(algebra_, term);
      return term;
    });
    return needs;
  }

  /// Of two guards that change alike, the one that starts higher never fails first.
  bool isImpliedByAnother(std::size_t index) {
    const auto implies = [&](const Trend& one, const Trend& other) {
      return one.change == other.change &&
             Facts(algebra_).entails(algebra_.subtract(other.start, one.start));
    };
    for (std::size_t other = 0; other < trends_.size(); ++other) {
      // Of two that say the same, the first stays.
      if (other != index && implies(trends_[other], trends_[index]) &&
          (other < index || !implies(trends_[index], trends_[other])))
        return true;
    }
    return false;
  }

  /// Finishes `rule` from trend `next` on. A change of unknown sign makes two rules.
  void limitTurns(Rule rule, std::size_t next, std::size_t unknownSigns) {
    const bool isStrict = needsOneTurn();
    // A change may hold atoms that any of the guards keep in their domain.
    if (isStrict && next == 0) {
      for (const Trend& trend : trends_) rule.guards.push_back(trend.start);
    }
    for (; next < trends_.size(); ++next) {
      const auto [start, change] = trends_[next];
      if (change != zero && isImpliedByAnother(next)) continue;
      const Facts facts = assuming(rule.guards);
      const std::optional<bool> rises = facts.decide(facts.simplify(change));
      if (rises == true) {
        rule.guards.push_back(start);
        continue;
      }
      if (!rises) {
        if (++unknownSigns > maxUnknownSigns) return;
        Rule rising = rule;
        rising.guards.insert(rising.guards.end(), {start, change});
        limitTurns(std::move(rising), next + 1, unknownSigns);
      }
      const Term room = algebra_.subtract(start, change);
      rule.guards.insert(rule.guards.end(), {negation(algebra_, change), room});
      rule.limits.push_back(algebra_.quotient(room, algebra_.scale(change, -1)));
    }
    finish(std::move(rule));
  }

  Facts assuming(const std::vector<Term>& conditions) {
    Facts facts(algebra_);
    for (const Term condition : conditions) facts.assume(condition);
    return facts;
  }

  void finish(Rule rule) {
    if (forms_.halved) {
      const Term x = algebra_.variable(*forms_.halved);
      rule.guards.push_back(algebra_.plus(x, -1));
      rule.limits.push_back(algebra_.second(x));
    }
    // The other guards take the pinned values for granted, so these come first.
    for (const auto& [counter, value] : forms_.pinned) {
      const Term excess = algebra_.subtract(algebra_.variable(counter), value);
      rule.guards.insert(rule.guards.begin(), {excess, algebra_.scale(excess, -1)});
    }
    std::erase_if(rule.guards, [&](Term guard) { return Facts(algebra_).entails(guard); });
    Facts firstTurn = assuming(rule.guards);
    for (const Term guard : forms_.turn.guards) firstTurn.assume(guard);
    if (!firstTurn.isContradictory()) rules_.push_back(std::move(rule));
  }

  Algebra& algebra_;
  const ClosedForms& forms_;
  std::vector<Rule>& rules_;
  std::vector<Trend> trends_;
  bool hasEvenGuard_ = false;
};

/// A geometric loop is short, or its count is past exact, except where one of these is 0.
std::vector<Term> fixedPoints(Algebra& algebra, const ClosedForms& forms, bool withCosts) {
  std::vector<Term> terms;
  if (forms.halved) terms.push_back(algebra.variable(*forms.halved));
  if (!withCosts) return terms;
  for (const auto& [counter, factor, addend] : forms.multiplied) {
    if (addend == zero) terms.push_back(algebra.variable(counter));
    if (algebra.isGround(factor) || !isAlwaysDefined(algebra, factor)) continue;
    terms.insert(terms.end(), {factor, algebra.plus(factor, -1)});
  }
  return terms;
}

void derive(Algebra& algebra, const Turn& turn, bool withCosts, int specialCases,
            std::vector<Rule>& rules) {
  const std::optional<ClosedForms> forms = findClosedForms(algebra, turn);
  if (!forms) return;
  for (const Term term : fixedPoints(algebra, *forms, withCosts)) {
    if (specialCases == 0) break;
    const std::array isZero{term, algebra.scale(term, -1)};
    Facts facts(algebra);
    for (const Term condition : isZero) facts.assume(condition);
    Turn special = turn;
    rewrite(special, [&](Term old) { return facts.simplify(old); });
    special.guards.insert(special.guards.begin(), isZero.begin(), isZero.end());
    derive(algebra, special, withCosts, specialCases - 1, rules);
  }
  Derivation(algebra, *forms, rules).run(turn, withCosts);
}

}  // namespace

std::vector<Rule> deriveRules(Algebra& algebra, const Turn& turn, bool withCosts) {
  std::vector<Rule> rules;
  derive(algebra, turn, withCosts, maxSpecialCases, rules);
  return rules;
}

}  // namespace ctchain::solver
