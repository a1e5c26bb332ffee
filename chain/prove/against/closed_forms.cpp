#include "chain/prove/against/closed_forms.hpp"

#include <algorithm>
#include <deque>

#include "chain/prove/against/division.hpp"
#include "chain/prove/against/witness.hpp"
#include "chain/prove/attempt.hpp"
#include "core/run/budget.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::chain {
namespace {

using solver::Counter;
using solver::Move;
using solver::NodeId;
using solver::Path;
using solver::Term;
using solver::check::Checker;

/// A loop with no rule is followed this far, since a case may leave it few turns.
constexpr std::ptrdiff_t maxUnsolvedTurns = 12;
constexpr std::size_t maxGuards = 48;
/// With so many, there is little hope that a later one gives a counterexample.
constexpr std::size_t maxFailures = 12;

/// Both programs in one graph, so that their terms can be compared. They share their counters, as
/// only one is run, and each begins by copying the inputs from counters of their own.
struct Joint {
  Joint(const std::array<const CounterFunction*, 2>& functions, std::size_t inputCount) {
    const std::size_t shared =
        std::max(functions[0]->graph.counters.size(), functions[1]->graph.counters.size());
    for (std::size_t index = 0; index < inputCount; ++index)
      inputs.push_back(idAt<Counter>(shared + index));
    const auto choice = idAt<Counter>(shared + inputCount);
    graph.counters.resize(indexOf(choice) + 1);
    graph.nodes = {solver::testNode(choice, startOf(0), startOf(1)), {}, {}};
    for (std::size_t side = 0; side < 2; ++side) add(*functions[side], side);
  }

  static NodeId startOf(std::size_t side) { return idAt<NodeId>(1 + side); }

  void add(const CounterFunction& function, std::size_t side) {
    const std::size_t first = graph.nodes.size();
    const auto moved = [&](NodeId node) { return idAt<NodeId>(first + indexOf(node)); };
    solver::Node& start = graph.nodes[indexOf(startOf(side))] = solver::jumpNode(moved({}));
    for (std::size_t index = 0; index < function.inputCount; ++index)
      start.edges[0].updates.push_back({idAt<Counter>(index), {0, {{inputs.at(index), 1}}}});
    for (solver::Node node : function.graph.nodes) {
      poll();
      for (solver::Edge& edge : node.edges) edge.to = moved(edge.to);
      graph.nodes.push_back(std::move(node));
    }
    for (const auto& [node, answer] : function.answers) answers[moved(node)] = answer;
    for (const NodeId node : function.lost) lost.insert(moved(node));
  }

  std::vector<bool> startsZero() const {
    std::vector<bool> zeros(graph.counters.size() - inputs.size() - 1, true);
    zeros.resize(graph.counters.size());
    return zeros;
  }

  solver::Graph graph;
  std::vector<Counter> inputs;
  std::map<NodeId, Counter> answers;
  std::set<NodeId> lost;
};

class Comparer {
 public:
  Comparer(const Joint& joint, const std::function<bool(std::span<const Natural>)>& differOn)
      : joint_(joint),
        differOn_(differOn),
        shape_(joint.graph, joint.startsZero()),
        walker_(joint.graph, shape_, false) {}

  // Breadth first, so that a loop with no rule does not hide the short cases.
  Comparisons run() && {
    for (const Counter input : joint_.inputs) {
      require(!shape_.isZero(Joint::startOf(0), input) && !shape_.isZero(Joint::startOf(1), input),
              "the solver takes an input for 0");
    }
    pending_.push_back({walker_.startAt(Joint::startOf(0))});
    for (std::size_t failures = 0; !pending_.empty() && failures < maxFailures;) {
      Case next = std::move(pending_.front());
      pending_.pop_front();
      const Proof proof = attempt([&](Focus&) { follow(next); });
      checkBudget();
      if (proof.proved) continue;
      if (++failures == 1) result_.failure = proof.reason;
      if (refutes(next)) break;
    }
    return result_;
  }

 private:
  struct Case {
    /// Through the first program, and then under the same guards through the second.
    Path path;
    /// Each is empty if its program is undefined.
    std::vector<std::optional<Term>> answers;
  };

  solver::Algebra& algebra() { return walker_.algebra(); }

  void split(const Case& whole, Term condition) {
    require(whole.path.guards.size() < maxGuards, "the inputs fall into too many cases");
    for (const Term side : {negation(algebra(), condition), condition})
      walker_.assume(pending_.emplace_back(whole).path, side);
  }

  void follow(Case& at) {
    Path& path = at.path;
    Checker guards(walker_.context(), path.origin);
    guards.assume(path.guards);
    if (guards.proves(algebra().integer(-1))) return;
    require(!path.facts.isContradictory(), "the checker cannot follow the solver's argument");
    while (at.answers.size() < 2) {
      if (const std::optional<Term> question = walkToEnd(path)) return split(at, *question);
      Checker(walker_.context(), path.origin).confirm(path);
      at.answers.push_back(answerOf(path));
      if (at.answers.size() == 2) break;
      const Path first = std::exchange(path, walker_.startAt(Joint::startOf(1)));
      for (const Term guard : first.guards) walker_.assume(path, guard);
    }
    const std::optional<Term> one = at.answers[0];
    const std::optional<Term> other = at.answers[1];
    const auto agree = [&] {
      return one && other ? guards.provesEqual(*one, *other) : !one && !other;
    };
    if (!agree()) {
      std::vector<Term> terms = path.guards;
      if (one && other) terms.push_back(algebra().subtract(*one, *other));
      relateQuotients(algebra(), terms, guards);
      if (guards.proves(algebra().integer(-1))) return;
      if (!agree()) {
        const auto question = questionOfRemainders(algebra(), terms, joint_.inputs, guards);
        if (question) return split(at, *question);
        throw Unproved(one && other ? "in some case, their closed forms are not shown to be equal"
                                    : "in some case, only one is shown to be defined");
      }
    }
    ++result_.cases;
  }

  /// Gives the condition on which the way depends, if it cannot go on.
  std::optional<Term> walkToEnd(Path& path) {
    while (path.end == Path::End::Open) {
      poll();
      require(std::ranges::count(path.returns, path.node) <= maxUnsolvedTurns,
              "a loop has no closed form that the solver can find");
      if (const Move move = walker_.advance(path); move.kind == Move::Kind::Fork)
        return move.condition;
    }
    return std::nullopt;
  }

  std::optional<Term> answerOf(const Path& path) const {
    if (path.end == Path::End::Endless) return std::nullopt;
    require(!joint_.lost.contains(path.node),
            "a Turing machine cannot be read as a program over counters");
    const auto answer = joint_.answers.find(path.node);
    if (answer == joint_.answers.end()) return std::nullopt;
    return path.counters[indexOf(answer->second)];
  }

  bool refutes(const Case& failed) {
    std::vector<std::vector<Term>> regions(1, failed.path.guards);
    bool isRefuted = false;
    attempt([&](Focus&) {
      if (failed.answers.size() == 2 && failed.answers[0] && failed.answers[1]) {
        const Term difference =
            inLowestTerms(algebra(), algebra().subtract(*failed.answers[0], *failed.answers[1]));
        regions.push_back(regions[0]);
        regions[0].push_back(algebra().plus(difference, -1));
        regions[1].push_back(negation(algebra(), difference));
      }
      isRefuted = std::ranges::any_of(regions, [&](const std::vector<Term>& guards) {
        const auto inputs = findWitness(walker_, failed.path.origin, guards, joint_.inputs);
        return inputs && differOn_(*inputs);
      });
    });
    checkBudget();
    return isRefuted;
  }

  const Joint& joint_;
  const std::function<bool(std::span<const Natural>)>& differOn_;
  solver::Shape shape_;
  solver::Walker walker_;
  std::deque<Case> pending_;
  Comparisons result_;
};

}  // namespace

Comparisons compareClosedForms(const CounterFunction& one, const CounterFunction& other,
                               std::size_t inputCount,
                               const std::function<bool(std::span<const Natural>)>& differOn) {
  if (areTheSame(one, other)) return {.cases = 1};
  const Joint joint({&one, &other}, inputCount);
  return Comparer(joint, differOn).run();
}

}  // namespace ctchain::chain
