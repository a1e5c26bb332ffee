#include <gtest/gtest.h>

#include "regmachine/full/graph.hpp"
#include "regmachine/solver/walker.hpp"
#include "tests/random_register_loop.hpp"
#include "tests/regmachine/solver/evaluate.hpp"

namespace ctchain::solver {
namespace {

/// A program that begins with a loop, and the way round it that some values take.
class Loop {
 public:
  Loop(const std::string& text, const std::vector<Natural>& inputs)
      : graph_(regmachine::graphOf(regmachine::parse(Source("test.rm", text)))),
        shape_(graph_, onlyTemporaries()),
        walker_(graph_, shape_, true),
        path(walker_.startAt(NodeId{})) {
    for (const Natural& input : inputs) values.push_back(natural::toMpz(input));
    values.resize(graph_.counters.size() + 1);
    while (path.legs.empty() || (path.node != NodeId{} && path.end == Path::End::Open)) {
      path.rulesTried = ~0U;
      const Move move = walker_.advance(path);
      if (move.kind != Move::Kind::Fork) continue;
      const bool holds = valueOf(move.condition) >= mpq_class(0);
      walker_.assume(path, holds ? move.condition : negation(algebra(), move.condition));
    }
  }

  Algebra& algebra() { return walker_.algebra(); }
  std::vector<Rule> proposals() {
    if (path.end != Path::End::Open) return {};
    Turn turn{path.guards, {}, path.cost};
    for (std::size_t index = 0; index < path.counters.size(); ++index) {
      if (!graph_.counters[index].empty())
        turn.effect.push_back({idAt<Counter>(index), path.counters[index]});
    }
    return deriveRules(algebra(), turn, true);
  }
  bool confirms(const Path& claimed) const { return check::confirms(walker_.context(), claimed); }
  bool confirms(const Rule& rule) const { return check::confirms(walker_.context(), rule, path); }

  /// Whether the first turns go as the rule says, if it applies to the values.
  bool bearsOut(const Rule& rule) {
    const auto holds = [&](Term guard, const Values& at) {
      return evaluate(algebra(), guard, at) >= mpq_class(0);
    };
    if (!std::ranges::all_of(rule.guards, [&](Term guard) { return holds(guard, values); }))
      return true;
    Values now = values;
    mpq_class cost;
    for (Values start = values; start.back() < 20; ++start.back()) {
      Values claimed = values;
      for (const auto& [counter, value] : rule.effect)
        claimed[indexOf(counter)] = evaluate(algebra(), value, start).value_or(-1).get_num();
      if (claimed != now || evaluate(algebra(), rule.cost, start) != cost) return false;
      if (std::ranges::any_of(
              rule.limits, [&](Term limit) { return valueOf(limit) == mpq_class(start.back()); }))
        break;
      if (!std::ranges::all_of(path.guards, [&](Term guard) { return holds(guard, now); }))
        return false;
      cost += evaluate(algebra(), path.cost, now).value();
      const Values before = now;
      for (std::size_t index = 0; index < path.counters.size(); ++index)
        now[index] = evaluate(algebra(), path.counters[index], before).value().get_num();
    }
    return true;
  }

 private:
  std::optional<mpq_class> valueOf(Term term) { return evaluate(algebra(), term, values); }
  std::vector<bool> onlyTemporaries() const {
    std::vector<bool> zeros;
    zeros.reserve(graph_.counters.size());
    for (const std::string& name : graph_.counters) zeros.push_back(name.empty());
    return zeros;
  }

  regmachine::Graph graph_;
  Shape shape_;
  Walker walker_;

 public:
  Path path;
  Values values;
};

/// Each with one part left out, or one term changed by 1.
std::vector<Rule> mutantsOf(Algebra& algebra, const Rule& rule) {
  std::vector<Rule> mutants;
  for (const auto part : {&Rule::guards, &Rule::limits}) {
    for (std::size_t index = 0; index < (rule.*part).size(); ++index) {
      (mutants.emplace_back(rule).*part)[index] = algebra.plus((rule.*part)[index], 1);
      std::erase(mutants.emplace_back(rule).*part, (rule.*part)[index]);
    }
  }
  for (std::size_t index = 0; index < rule.effect.size(); ++index) {
    mutants.emplace_back(rule).effect[index].value =
        algebra.add(rule.effect[index].value, algebra.turns());
    mutants.emplace_back(rule).effect[index].value = algebra.plus(rule.effect[index].value, 1);
    std::erase(mutants.emplace_back(rule).effect, rule.effect[index]);
  }
  mutants.emplace_back(rule).cost = algebra.add(rule.cost, algebra.turns());
  return mutants;
}

TEST(Checker, ConfirmsWhatTheSearchProposesAndNoMutantThatIsWrong) {
  std::mt19937_64 random(1);
  int proposed = 0;
  int wrong = 0;
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    const RandomLoop made = randomRegisterLoop(random, round % 2 == 0 ? 9 : 20'000'000);
    Loop loop(made.text, made.inputs);
    for (const Rule& rule : loop.proposals()) {
      ++proposed;
      EXPECT_TRUE(loop.bearsOut(rule)) << made.text;
      EXPECT_TRUE(loop.confirms(rule)) << made.text;
      for (const Rule& mutant : mutantsOf(loop.algebra(), rule)) {
        if (loop.bearsOut(mutant)) continue;
        ++wrong;
        EXPECT_FALSE(loop.confirms(mutant)) << made.text;
      }
    }
  }
  EXPECT_GT(proposed, 100);
  EXPECT_GT(wrong, 800);
}

TEST(Checker, RefusesAPathThatDiffersFromTheGraph) {
  Loop loop("read x, y; while x > y do [x := x - 2; s := s + x DIV y]; return s", {9, 2});
  Algebra& algebra = loop.algebra();
  const auto confirmsWith = [&](const std::function<void(Path&)>& change) {
    Path path = loop.path;
    change(path);
    return loop.confirms(path);
  };
  EXPECT_TRUE(confirmsWith([](Path&) {}));
  EXPECT_FALSE(confirmsWith([](Path& path) { path.guards.pop_back(); }));
  EXPECT_FALSE(confirmsWith([](Path& path) { path.guards.erase(path.guards.begin()); }));
  EXPECT_FALSE(confirmsWith([](Path& path) { path.legs.pop_back(); }));
  EXPECT_FALSE(confirmsWith([](Path& path) { path.legs.front().edge ^= 1U; }));
  EXPECT_FALSE(confirmsWith([](Path& path) { path.end = Path::End::Endless; }));
  EXPECT_FALSE(confirmsWith([&](Path& path) { path.cost = algebra.plus(path.cost, 1); }));
  for (std::size_t index = 0; index < loop.path.counters.size(); ++index) {
    EXPECT_FALSE(confirmsWith(
        [&](Path& path) { path.counters[index] = algebra.plus(path.counters[index], 1); }));
  }
}

/// Two loops in a row: `while X != 0 do [X := X - 1; Y := Y + 2]`, and the given turn on Z.
class TwoLoops {
 public:
  static constexpr Counter x{0};
  static constexpr Counter y{1};
  static constexpr Counter z{2};

  TwoLoops(std::vector<Update> turn, std::int64_t cost)
      : graph_{{"X", "Y", "Z"},
               {loop(x, 0, {adding(x, -1), adding(y, 2)}, 3), loop(z, 1, std::move(turn), cost),
                stopNode(0)}},
        shape_(graph_, {}),
        walker(graph_, shape_, true) {}

  static Update adding(Counter counter, std::int64_t amount) {
    return {counter, {amount, {{counter, 1}}}};
  }
  const Rule& ruleAt(std::size_t head) { return walker.rulesAt(idAt<NodeId>(head)).at(0); }

 private:
  static Node loop(Counter tested, std::size_t head, std::vector<Update> turn, std::int64_t cost) {
    return {Node::Kind::Test,
            tested,
            {Edge{idAt<NodeId>(head + 1), {}, {1, {}}},
             Edge{idAt<NodeId>(head), std::move(turn), {cost, {}}}}};
  }

  Graph graph_;
  Shape shape_;

 public:
  Walker walker;
};

TEST(Checker, AcceptsACopiedRuleOnlyFromALoopOfTheSameForm) {
  const auto turnAdding = [](std::int64_t amount) {
    return std::vector{TwoLoops::adding(TwoLoops::y, amount), TwoLoops::adding(TwoLoops::z, -1)};
  };
  for (const auto& [amount, cost] : {std::pair(2, 3), {1, 3}, {2, 4}}) {
    TwoLoops loops(turnAdding(amount), cost);
    const bool isSame = amount == 2 && cost == 3;
    const Rule& first = loops.ruleAt(0);
    EXPECT_EQ(loops.ruleAt(1).original, isSame ? &first : nullptr);
    Path path = loops.walker.startAt(NodeId{1});
    ASSERT_EQ(loops.walker.advance(path).kind, Move::Kind::Loop);
    EXPECT_TRUE(check::confirms(loops.walker.context(), path));

    // The claim that the first loop's rule would make here.
    Algebra& algebra = loops.walker.algebra();
    const Term turns = algebra.variable(TwoLoops::z);
    Rule forged = loops.ruleAt(1);
    forged.original = &first;
    path.legs.back().rule = &forged;
    path.counters[1] = algebra.add(algebra.variable(TwoLoops::y), turns, 2);
    path.cost = algebra.scale(turns, 3);
    EXPECT_EQ(check::confirms(loops.walker.context(), path), isSame);
  }
}

}  // namespace
}  // namespace ctchain::solver
