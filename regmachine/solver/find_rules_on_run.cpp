// Finds a loop's rules in a graph that grows, where there are too many ways round to try them all.
//
// The walk is on unknown values as ever, and at each fork it goes the way that the run is about to
// go. So the run's values only choose the turn. The rule is derived and confirmed like any other,
// and holds for all values that meet its guards.
#include <algorithm>

#include "core/run/budget.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "regmachine/solver/terms/formula.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::solver {
namespace {

/// A walk that passes one node more often than this in a lap is in an inner loop with no rule.
constexpr std::size_t maxPassesPerLap = 6;
/// Quotients of quotients, as in Collatz's problem, have no closed form, and soon grow costly.
constexpr std::ptrdiff_t maxQuotients = 3;

/// Tests conditions on the values that the counters have now.
class Present {
 public:
  Present(Algebra& algebra, const std::vector<Natural>& counters)
      : algebra_(algebra), registers_{counters, {}, {}}, formulas_(algebra, registers_) {}

  bool holds(Term condition) {
    const auto [gains, losses] = formulas_.compileSides(condition);
    execute(formulas_.takeCode());
    return *gains >= *losses;
  }

  bool gainsBy(const Rule& rule) {
    const auto isFar = [&](Term limit) {
      return holds(algebra_.plus(limit, -Integer{thresholds.leastTurns}));
    };
    return std::ranges::all_of(rule.guards, [&](Term guard) { return holds(guard); }) &&
           std::ranges::all_of(rule.limits, isFar);
  }

 private:
  Algebra& algebra_;
  Registers registers_;
  FormulaCompiler formulas_;
};

bool dividesTooOften(const Algebra& algebra, const Path& path) {
  const auto isQuotient = [&](Atom atom) {
    return algebra.meaning(atom).kind == AtomKind::Quotient;
  };
  return std::ranges::any_of(path.counters, [&](Term value) {
    return value != zero &&
           std::ranges::count_if(algebra.atomsWithin(value), isQuotient) > maxQuotients;
  });
}

bool isHopeless(const Algebra& algebra, const Path& path, const Move& last, std::size_t laps) {
  if (last.kind == Move::Kind::Loop)
    return last.rule->isGeometric || dividesTooOften(algebra, path);
  const auto passes = static_cast<std::size_t>(std::ranges::count(path.returns, path.node));
  return path.end != Path::End::Open || passes > maxPassesPerLap * laps;
}

}  // namespace

Walker::Search Walker::findRuleOnRun(NodeId head, const std::vector<Natural>& counters,
                                     std::size_t laps) {
  Present present(algebra_, counters);
  Path path = startAt(head);
  std::size_t lap = 1;
  std::size_t moves = 0;
  try {
    for (; moves < thresholds.maxMovesPerRound && lap <= laps; ++moves) {
      const Move move = advance(path);
      if (move.kind == Move::Kind::Fork) {
        assume(path,
               present.holds(move.condition) ? move.condition : negation(algebra_, move.condition));
      } else if (move.kind == Move::Kind::Edge && path.node == head) {
        std::deque<Rule>& rules = rules_[head];
        const std::size_t known = rules.size();
        addRules(path, rules, [&](const Rule& rule) { return present.gainsBy(rule); });
        if (rules.size() > known) return {true, moves};
        ++lap;
      } else if (isHopeless(algebra_, path, move, laps)) {
        break;
      }
    }
  } catch (const TooComplex&) {
    return {false, moves};
  } catch (const Exhausted& error) {
    if (error.resource != Resource::Size) throw;
  }
  return {false, moves};
}

}  // namespace ctchain::solver
