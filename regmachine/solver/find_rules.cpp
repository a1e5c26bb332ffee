// Finds a loop's rules by walking every short way from its head back to its head.
//
//   while X != 0 do [X := X - 1; if F = 0 then F := F + 1 else [F := F - 1; H := H + 1]]
//
// The way with F = 0 cannot be taken twice running, so the walk goes on round. The two ways
// together are a turn, X -= 2 and H += 1, and that gives a rule.
#include <algorithm>
#include <deque>

#include "core/run/deep.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "regmachine/solver/rules/closed_form.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::solver {
namespace {

/// Loops nest this deeply on one head: each round may use the rules of those before.
constexpr int maxRounds = 3;
constexpr std::size_t maxPresets = 2;
/// An inner loop may need a turn or two before its rule applies.
constexpr std::ptrdiff_t maxUnsolvedTurns = 2;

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
           algebra[value].coefficientOf(unit) <= Integer{thresholds.maxCertainTurns};
  });
}

bool hasInnerLoop(const Path& turn) {
  return std::ranges::any_of(turn.legs, [](const Leg& leg) { return leg.rule != nullptr; });
}

bool isGeometric(Algebra& algebra, const Turn& turn) {
  try {
    const std::optional<ClosedForms> forms = findClosedForms(algebra, turn);
    return forms && (forms->halved || !forms->multiplied.empty());
  } catch (const TooComplex&) {
    return false;
  }
}

bool gaveConstants(const Algebra& algebra, const Path& path, const Rule& rule) {
  return std::ranges::all_of(rule.effect, [&](const Assignment& change) {
    return algebra.isGround(path.counters[indexOf(change.counter)]);
  });
}

}  // namespace

const std::deque<Rule>& Walker::rulesAt(NodeId head) {
  const auto [entry, isNew] = rules_.try_emplace(head);
  std::deque<Rule>& rules = entry->second;
  if (!isNew) return rules;
  const std::unordered_set<NodeId> body = shape_.bodyOf(head);
  if (body.size() > thresholds.maxNodesOfForm) {
    searchRules(head, body, rules);
    return rules;
  }
  const LoopForm& form =
      forms_.try_emplace(head, graph_, shape_, head, body, withCosts_).first->second;
  if (copyRules(form, rules)) return rules;
  searchRules(head, body, rules);
  if (std::ranges::all_of(rules, [&](const Rule& rule) { return canBeCopied(rule); }))
    solved_[form.code()].emplace(form.counters(), head);
  return rules;
}

void Walker::searchRules(NodeId head, const std::unordered_set<NodeId>& body,
                         std::deque<Rule>& rules) {
  const auto search = [&](bool onlyOuter, const std::vector<Assignment>& preset) {
    const std::size_t before = rules.size();
    for (const Path& turn : deeper([&] { return findTurns(head, body, onlyOuter, preset); })) {
      addRules(turn, rules);
      if (withCosts_ && hasInnerLoop(turn) && isGeometric(algebra_, turnOf(turn)))
        costlyHeads_.insert(head);
    }
    return rules.size() > before;
  };
  int round = 0;
  while (round < maxRounds && search(round > 0, {})) ++round;
  if (round > 1) return;
  for (const std::vector<Assignment>& preset : presetsOf(head)) search(false, preset);
}

void Walker::addRules(const Path& turn, std::deque<Rule>& rules,
                      const std::function<bool(const Rule&)>& isWanted) {
  try {
    for (Rule& rule : deriveRules(algebra_, turnOf(turn), withCosts_)) {
      rule.head = turn.origin;
      const auto isKnown = [&](const Rule& known) { return isSame(known, rule); };
      if (rules.size() < thresholds.maxRules && std::none_of(rules.begin(), rules.end(), isKnown) &&
          (!isWanted || isWanted(rule)) && check::confirms(context(), rule, turn)) {
        const auto form = forms_.find(rule.head);
        if (form != forms_.end() && check::staysWithin(graph_, turn, form->second))
          rule.form = &form->second;
        rules.push_back(std::move(rule));
      }
    }
  } catch (const TooComplex&) {
    return;  // this way round is simply run
  }
}

/// The constants that an edge back to `head` puts in counters, for each such edge. An outer loop
/// that begins by setting up an inner one can have both on one head, and then these tell them
/// apart.
std::vector<std::vector<Assignment>> Walker::presetsOf(NodeId head) {
  std::vector<std::vector<Assignment>> presets;
  for (const NodeId source : shape_.sourcesOf(head)) {
    const Node& node = graph_[source];
    for (std::size_t edge = 0; edge < node.edgeCount() && shape_.isBackEdge(source, head); ++edge) {
      const auto isZero = [&](Counter counter) {
        return shape_.isZero(source, counter) ||
               (node.kind == Node::Kind::Test && edge == 0 && counter == node.counter);
      };
      const std::vector<Update>& updates = node.edges[edge].updates;
      std::vector<Assignment> preset;
      for (const auto& [counter, value] : updates) {
        if (value.constant > 1 && std::ranges::all_of(value.parts, isZero, &Linear::Part::counter))
          preset.push_back({counter, algebra_.integer(value.constant)});
      }
      for (std::size_t index = 0; !preset.empty() && index < graph_.counters.size(); ++index) {
        const auto counter = idAt<Counter>(index);
        const auto update = std::ranges::find(updates, counter, &Update::counter);
        const bool endsZero =
            update == updates.end()
                ? isZero(counter)
                : update->value.constant == 0 &&
                      std::ranges::all_of(update->value.parts, isZero, &Linear::Part::counter);
        if (endsZero && !shape_.isZero(head, counter)) preset.push_back({counter, zero});
      }
      if (node.edges[edge].to == head && !preset.empty() && presets.size() < maxPresets &&
          std::ranges::find(presets, preset) == presets.end())
        presets.push_back(std::move(preset));
    }
  }
  return presets;
}

Turn Walker::turnOf(const Path& path) const {
  Turn turn{path.guards, {}, path.cost};
  for (std::size_t index = 0; index < path.counters.size(); ++index) {
    const auto counter = idAt<Counter>(index);
    if (!shape_.isZero(path.origin, counter) && path.counters[index] != algebra_.variable(counter))
      turn.effect.push_back({counter, path.counters[index]});
  }
  return turn;
}

// Breadth first, so that short turns are found even in a loop with too many ways round.
std::vector<Path> Walker::findTurns(NodeId head, const std::unordered_set<NodeId>& body,
                                    bool onlyOuter, const std::vector<Assignment>& preset) {
  struct Candidate {
    Path path;
    bool usedHeadsRule = false;
    std::size_t guardsAtLastReturn = 0;
    std::size_t certainTurns = 0;
  };
  Path start = startAt(head);
  for (const auto& [counter, value] : preset) {
    const Term excess = algebra_.subtract(algebra_.variable(counter), value);
    for (const Term condition : {excess, algebra_.scale(excess, -1)}) assume(start, condition);
  }
  std::vector<Path> turns;
  std::deque<Candidate> queue{{start}};
  std::size_t moves = 0;
  const auto follow = [&](Candidate& candidate) {
    Path& path = candidate.path;
    while (++moves < thresholds.maxMovesPerRound && !path.facts.isContradictory()) {
      const std::size_t returns = path.returns.size();
      const Move move = advance(path);
      if (move.kind == Move::Kind::Fork) {
        if (body.size() > thresholds.bodyNodesWithCostlyLoops && path.node != head &&
            costlyHeads_.contains(path.node))
          return;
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
      const auto isSet = [&](const Assignment& wanted) {
        return path.counters[indexOf(wanted.counter)] == wanted.value;
      };
      if (path.node == head && std::ranges::all_of(preset, isSet)) {
        if (candidate.usedHeadsRule == onlyOuter || !preset.empty()) turns.push_back(path);
        // Such a way cannot be taken twice running, but with the next ways it may make a cycle.
        if (onlyOuter || !preset.empty() || !turnsAFlag(algebra_, path, start)) return;
      } else if (path.returns.size() > returns &&
                 std::exchange(candidate.guardsAtLastReturn, path.guards.size()) ==
                     path.guards.size() &&
                 holdsShortCount(algebra_, path) &&
                 ++candidate.certainTurns <= thresholds.maxCertainTurns) {
        path.returns.pop_back();
      }
      if (std::count(path.returns.begin(), path.returns.end(), path.node) > maxUnsolvedTurns)
        return;
    }
  };
  for (std::size_t paths = 0; !queue.empty() && paths < thresholds.maxPathsPerRound; ++paths) {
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
