#include <gtest/gtest.h>

#include "regmachine/solver/check/checker.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "tests/regmachine/solver/evaluate.hpp"

namespace ctchain::solver {
namespace {

constexpr std::size_t counters = 3;
const std::vector<std::string> names = {"X", "Y", "Z"};

/// Every other round has low thresholds.
template <class Round>
void forRandomValues(int rounds, Round round) {
  std::mt19937_64 random(1);
  for (int index = 0; index < rounds && !testing::Test::HasFailure(); ++index) {
    std::optional<LowThresholds> low;
    if (index % 2 == 1) low.emplace(0);
    Algebra algebra(counters);
    Values values;
    while (values.size() <= counters) values.push_back(randomNumber(random));
    try {
      round(algebra, values, random);
    } catch (const TooComplex&) {
      continue;
    }
  }
}

/// A difference of two terms, shifted so that it is often only just true or false.
Sample randomCondition(Algebra& algebra, const Values& values, std::mt19937_64& random) {
  const int depth = static_cast<int>(random() % 3);
  const Sample a = randomTerm(algebra, values, random, depth);
  const Sample b = randomTerm(algebra, values, random, depth / 2);
  const int shift = static_cast<int>(random() % 3) - 1;
  return {algebra.plus(algebra.subtract(a.term, b.term), shift), a.value - b.value + shift};
}

std::vector<Term> trueConditions(Algebra& algebra, const Values& values, std::mt19937_64& random) {
  std::vector<Term> conditions;
  while (conditions.size() < 5) {
    const auto [term, value] = randomCondition(algebra, values, random);
    conditions.push_back(value >= 0 ? term : negation(algebra, term));
    if (value == 0) conditions.push_back(algebra.scale(term, -1));
  }
  return conditions;
}

TEST(Algebra, KeepsTheValueOfEveryTermThatItBuildsOrRewrites) {
  int compared = 0;
  forRandomValues(4000, [&](Algebra& algebra, const Values& values, std::mt19937_64& random) {
    const auto [term, value] = randomTerm(algebra, values, random, 3);
    const std::string text = describe(algebra, term, names);
    EXPECT_EQ(evaluate(algebra, term, values), mpq_class(value)) << text;
    EXPECT_EQ(evaluate(algebra, algebra.tidy(term), values), mpq_class(value)) << text;
    const std::size_t known = random() % counters;
    const Substitution one{
        {}, {{idAt<Atom>(known), algebra.constant(natural::fromMpz(values[known]))}}};
    EXPECT_EQ(evaluate(algebra, algebra.substitute(term, one), values), mpq_class(value)) << text;
    ++compared;
  });
  EXPECT_GT(compared, 3500);
}

TEST(Algebra, SumsAPolynomialOverTheTurns) {
  forRandomValues(100, [](Algebra& algebra, Values values, std::mt19937_64& random) {
    Term polynomial = zero;
    for (auto degree = random() % 5; degree-- > 0;) {
      polynomial = algebra.add(algebra.multiply(polynomial, algebra.turns()),
                               randomTerm(algebra, values, random, 1).term);
    }
    const Term total = algebra.sumBelow(algebra.turnsAtom(), polynomial);
    mpq_class sum;
    for (values.back() = 0; values.back() < 7; ++values.back()) {
      EXPECT_EQ(evaluate(algebra, total, values), sum);
      sum += evaluate(algebra, polynomial, values).value();
    }
  });
}

TEST(Facts, DecideOnlyWhatIsSoOfValuesThatMeetThem) {
  int decided = 0;
  forRandomValues(1500, [&](Algebra& algebra, const Values& values, std::mt19937_64& random) {
    Facts facts(algebra);
    for (const Term condition : trueConditions(algebra, values, random)) facts.assume(condition);
    EXPECT_FALSE(facts.isContradictory());
    for (int question = 0; question < 8; ++question) {
      const auto [term, value] = randomCondition(algebra, values, random);
      const Term simple = facts.simplify(term);
      EXPECT_EQ(evaluate(algebra, simple, values), mpq_class(value))
          << describe(algebra, term, names);
      const std::optional<bool> answer = facts.decide(simple);
      EXPECT_NE(answer, value < 0) << describe(algebra, term, names);
      decided += answer && !algebra.isGround(term) ? 1 : 0;
    }
  });
  EXPECT_GT(decided, 2000);
}

TEST(Checker, ProvesOnlyWhatIsSoOfValuesThatMeetItsAssumptions) {
  const Graph graph{names, {stopNode(0)}};
  const Shape shape(graph, std::vector<bool>(counters));
  int proved = 0;
  forRandomValues(1500, [&](Algebra& algebra, const Values& values, std::mt19937_64& random) {
    check::Checker checker({graph, shape, algebra, false}, NodeId{});
    const auto unlessOutsideDomain = [](auto&& step) {
      try {
        step();
      } catch (const check::Unconfirmed&) {
        return;
      }
    };
    for (const Term condition : trueConditions(algebra, values, random))
      unlessOutsideDomain([&] { checker.assume({&condition, 1}); });
    for (int question = 0; question < 8; ++question) {
      const Sample asked = randomCondition(algebra, values, random);
      unlessOutsideDomain([&] {
        EXPECT_FALSE(checker.proves(asked.value < 0 ? asked.term : negation(algebra, asked.term)))
            << describe(algebra, asked.term, names);
        proved += !algebra.isGround(asked.term) && checker.proves(asked.term) ? 1 : 0;
      });
    }
  });
  EXPECT_GT(proved, 1000);
}

}  // namespace
}  // namespace ctchain::solver
