// Finds a loop's rules by walking every short way from its head back to its head.
#include <algorithm>
#include <deque>

#include "core/run/deep.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::solver {
namespace {

/// Loops nest this deeply on one head: each round may use the rules of those before.
constexpr int maxRounds = 3;
constexpr std::size_t maxRules = 12;
constexpr std::size_t maxMovesPerRound = 6000;
constexpr std::size_t maxPathsPerRound = 64;
/// An inner loop may need a turn or two before its rule applies.
constexpr std::ptrdiff_t maxUnsolvedTurns = 2;
/// Turns that need no assumption, as in working out 10 ** 9, are simply followed.
constexpr std::size_t maxCertainTurns = 100;

bool isSame(const Rule& one, const Rule& other) {
  return one.guards == other.guards && one.limits == other.limits && one.effect == other.effect;
}

/// Whether the path found one constant in some counter, and leaves another there.
bool turnsAFlag(Algebra& algebra, const Path& path, const Path& start) {
  for (std::size_t index = 0; index < path.counters.size(); ++index) {
    const Term after = path.counters[index];
    if (!algebra.isInteger(after) || start.counters[index] == zero) continue;
    const Term before = path.facts.simplify(start.counters[index]);
    if (before != after && algebra.isInteger(before)) return true;
  }
  return false;
}

/// Without a small constant to count down, a loop is not worth following.
bool holdsShortCount(const Algebra& algebra, const Path& path) {
  return std::ranges::any_of(path.counters, [&](Term value) {
    return value != zero && algebra.isInteger(value) &&
           algebra[value].coefficientOf(unit) <= Integer{maxCertainTurns};
  });
}

bool gaveConstants(const Algebra& algebra, const Path& path, const Rule& rule) {
  return std::ranges::all_of(rule.effect, [&](const Assignment& change) {
    return algebra.isGround(path.counters[indexOf(change.counter)]);
  });
}

}  // namespace

const std::vector<Rule>& Walker::rulesAt(NodeId head) {
  const auto [entry, isNew] = rules_.try_emplace(head);
  std::vector<Rule>& rules = entry->second;
  if (!isNew) return rules;
  const std::unordered_set<NodeId> body = shape_.bodyOf(head);
  for (int round = 0; round < maxRounds; ++round) {
    const std::size_t before = rules.size();
    for (const Turn& turn : deeper([&] { return findTurns(head, body, round > 0); })) {
      try {
        for (Rule& rule : deriveRules(algebra_, turn, withCosts_)) {
          const auto isKnown = [&](const Rule& known) { return isSame(known, rule); };
          if (rules.size() < maxRules && std::none_of(rules.begin(), rules.end(), isKnown))
            rules.push_back(std::move(rule));
        }
      } catch (const TooComplex&) {
        continue;  // this way round is simply run
      }
    }
    if (rules.size() == before) break;
  }
  return rules;
}

Turn Walker::turnOf(const Path& path, const Path& start) {
  Turn turn{path.guards, {}, path.cost};
  for (std::size_t index = 0; index < path.counters.size(); ++index) {
    if (start.counters[index] != zero && path.counters[index] != start.counters[index]) {
      turn.effect.push_back({idAt<Counter>(index), path.counters[index]});
    }
  }
  return turn;
}

// Breadth first, so that short turns are found even in a loop with too many ways round.
std::vector<Turn> Walker::findTurns(NodeId head, const std::unordered_set<NodeId>& body,
                                    bool onlyOuter) {
  struct Candidate {
    Path path;
    bool usedHeadsRule = false;
    std::size_t guardsAtLastReturn = 0;
    std::size_t certainTurns = 0;
  };
  const Path start = startAt(head);
  std::vector<Turn> turns;
  std::deque<Candidate> queue{{start}};
  std::size_t moves = 0;
  const auto follow = [&](Candidate& candidate) {
    Path& path = candidate.path;
    while (++moves < maxMovesPerRound && !path.facts.isContradictory()) {
      const std::size_t returns = path.returns.size();
      const Move move = advance(path);
      if (move.kind == Move::Kind::Fork) {
        for (const Term condition : {move.condition, negation(algebra_, move.condition)}) {
          Candidate side = candidate;
          assume(side.path, condition);
          queue.push_back(std::move(side));
        }
        return;
      }
      if (move.kind == Move::Kind::Loop &&
          (!move.rule->isGeometric || gaveConstants(algebra_, path, *move.rule))) {
        candidate.usedHeadsRule |= path.node == head;
        continue;
      }
      if (move.kind != Move::Kind::Edge || !body.contains(path.node)) return;
      if (path.node == head) {
        if (candidate.usedHeadsRule == onlyOuter) turns.push_back(turnOf(path, start));
        // Such a way cannot be taken twice running, but with the next ways it may make a cycle.
        if (onlyOuter || !turnsAFlag(algebra_, path, start)) return;
      } else if (path.returns.size() > returns &&
                 std::exchange(candidate.guardsAtLastReturn, path.guards.size()) ==
                     path.guards.size() &&
                 holdsShortCount(algebra_, path) && ++candidate.certainTurns <= maxCertainTurns) {
        path.returns.pop_back();
      }
      if (std::count(path.returns.begin(), path.returns.end(), path.node) > maxUnsolvedTurns)
        return;
    }
  };
  for (std::size_t paths = 0; !queue.empty() && paths < maxPathsPerRound; ++paths) {
    Candidate candidate = std::move(queue.front());
    queue.pop_front();
    try {
      follow(candidate);
    } catch (const TooComplex&) {
      continue;  // this way round is simply run
    }
  }
  return turns;
}

}  // namespace ctchain::solver
