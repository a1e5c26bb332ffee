#include "turing/engines/word_loops.hpp"

#include <gtest/gtest.h>

#include "regmachine/solver/model/thresholds.hpp"
#include "tests/turing/engines/tables.hpp"
#include "tests/turing/helpers.hpp"
#include "turing/engines/accelerated.hpp"
#include "turing/engines/stepper.hpp"

namespace ctchain::turing {
namespace {

using Ended = turing::Run;

class WordLoops : public testing::Test {
 protected:
  void TearDown() override { engineThresholds = {}; }
};

Ended runBeaver(const std::string& text, Count maxSteps = 0) {
  return run(readBbchallenge(Source("bb", text)), {}, {.maxSteps = maxSteps});
}

std::vector<Phrase> phrasesOf(const Ended& ended) {
  return ended.phrases.empty() ? std::vector<Phrase>{{contentsOf(ended.value), 1}} : ended.phrases;
}

std::string marksOf(const Ended& ended) {
  Natural marks;
  for (const auto& [word, times] : phrasesOf(ended)) {
    for (const Block& block : word)
      marks = marks + (block.symbol == blank ? 0 : block.length * times);
  }
  return toString(marks);
}

/// The solver gets the run at once, and again after every few moves of the machine.
std::optional<Ended> runMostlyLifted(const Table& table, const Tape& tape, unsigned width,
                                     int rounds) {
  MacroMachine machine(table, {table.start, tape, {}}, width, 0);
  for (; rounds > 0; --rounds) {
    if (auto ended = solveWordLoops(table, machine, 20'000, 0)) return ended;
    if (auto ended = machine.advance(60)) return ended;
  }
  return std::nullopt;
}

void lowerLimitsOfGraph(std::mt19937_64& random) {
  engineThresholds = {};
  if (random() % 2 == 0) return;
  engineThresholds.liftedCounters = 3 + random() % 4;
  engineThresholds.maxLiftedRuns = 5 + random() % 10;
  engineThresholds.maxLiftedNodes = 20 + random() % 60;
  engineThresholds.maxMovesPerEdge = 1 + random() % 3;
}

// The figures are from Michel's "The Busy Beaver Competition: a historical survey", and from
// Ligocki's lists of machines.
TEST_F(WordLoops, RunTheHistoricChampions) {
  struct Champion {
    const char* text;
    const char* steps;
    const char* marksBegin;
    std::size_t digits;
  };
  for (const auto& [text, steps, marksBegin, digits] : {
           Champion{"1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", "119112334170342540", "374676383", 9},
           {"1RB2LA1RA_1RC2RB0RC_1LA1RZ1LA", "987522842126", "1525688", 7},
           {"1RB0RB4RA2LB2LA_2LA1LB3RB4RA1RZ", "7069449877176007352687", "172312766455", 12},
           {"1RB1RA_1LC1LB_0RF1LD_1RA0LE_1RZ1LF_0LA0LC", "8690333381690951", "95524079", 8},
           {"1RB2LA1RA2LB2LA_0LA2RB3RB4RA1RZ", "> 10^36", "17808374276114827179", 353},
           {"1RB0LF_0RC0RD_1LD1RE_0LE0LD_0RA1RC_1LA1RZ", "> 10^36", "129", 866},
           {"1RB1LE_1RC1RF_1LD0RB_1RE0LC_1LA0RD_1RZ1RC", "> 10^36", "35", 18268},
       }) {
    const Ended ended = runBeaver(text);
    EXPECT_EQ(ended.outcome, Outcome::Value) << text << ": " << ended.reason;
    EXPECT_EQ(toString(ended.steps), steps);
    EXPECT_TRUE(marksOf(ended).starts_with(marksBegin)) << text;
    EXPECT_EQ(marksOf(ended).size(), digits) << text;
  }
}

TEST_F(WordLoops, KeepToAStepLimit) {
  const char* champion = "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC";
  EXPECT_EQ(runBeaver(champion, 119112334170342540).outcome, Outcome::Value);
  EXPECT_EQ(runBeaver(champion, 119112334170342539).reason,
            "out of steps after 119112334170342539");
  EXPECT_EQ(runBeaver(champion, 1'000'000'000'000).reason, "out of steps after 1000000000000");
}

TEST_F(WordLoops, SayWhenANumberOutgrowsThem) {
  const Ended ended = runBeaver("1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE");  // 10↑↑15 steps
  EXPECT_EQ(ended.outcome, Outcome::Unknown);
  EXPECT_EQ(ended.resource, Resource::Size);
  EXPECT_FALSE(ended.steps.exact);
}

TEST_F(WordLoops, SeeThatBouncersNeverHalt) {
  for (const char* text : {"0RB1RZ_1LD0RD_1RD1LB_1RB0LB", "1LB0RB_1RA0LA_1RZ1RA_1LC1RA",
                           "1RC1LA_1LD1RZ_0LA1LD_0RC1RD"}) {
    EXPECT_EQ(runBeaver(text, maxExactSteps).reason, loopsOverWords) << text;
  }
}

// These halt late enough to have loops within loops, and soon enough to take every step.
TEST_F(WordLoops, GiveTheLiteralRunAtEveryWidthAndThreshold) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (const char* text : {"1RB2LA1RA1RA_1LB1LA3RB1RZ", "1RB2LA1RA_1LA0RA2RC_1RZ2RA1RB",
                           "1RB2RA1LA_2LC0RC0LA_1RZ2LA2LB", "1RB2LA1RZ_2LC1RA0LB_0RB2RC1LC",
                           "1RB1LB2LA_1LA2RB2RC_1RZ0LA1LC"}) {
    const Table table = beaver(text);
    const Ended literal = runStepByStep(table, {});
    for (unsigned which = 0; which < solver::LowThresholds::choices; which += 1 + random() % 7) {
      const solver::LowThresholds low(which);
      engineThresholds.maxWrittenWords = 2 + random() % 1000;
      const auto ended = runMostlyLifted(table, {}, 1 + random() % 4, 8);
      if (!ended) continue;
      ASSERT_EQ(ended->outcome, Outcome::Value) << text << ": " << ended->reason;
      EXPECT_EQ(printPhrases(phrasesOf(*ended), table.alphabet),
                printTape(literal.value, table.alphabet))
          << text;
      EXPECT_TRUE(ended->steps.exact ? ended->steps == literal.steps
                                     : ended->steps.count < literal.steps.count)
          << text;
      ++compared;
    }
  }
  EXPECT_GT(compared, 20);
}

// Random machines seldom halt late, so the two are compared in mid-run.
TEST_F(WordLoops, AgreeWithTheStepperAlongRandomRuns) {
  std::mt19937_64 random(2);
  int compared = 0;
  for (unsigned round = 0; round < 1500 && !HasFailure(); ++round) {
    const std::size_t symbols = 2 + random() % 2;
    Table table = randomTable(random, 2 + random() % 4, symbols);
    for (Transition& transition : table.transitions) transition.weight = 1 + random() % 3;
    table.transitions[random() % table.transitions.size()].fate = Fate::Halt;
    const Configuration start{table.start, randomTape(random, symbols), {}};
    MacroMachine machine(table, start, 1 + random() % 4, 0);
    const solver::LowThresholds low(2 * round % solver::LowThresholds::choices);
    lowerLimitsOfGraph(random);
    constexpr Count maxSteps = 100'000;
    if (const auto ended = solveWordLoops(table, machine, 20'000, maxSteps)) {
      EXPECT_NE(runStepByStep(table, start.tape, {.maxSteps = maxSteps}).outcome, Outcome::Value)
          << round;
      continue;
    }
    const Configuration reached = std::move(machine).configuration();
    if (reached.steps.count == 0) continue;
    const Options options{.maxSteps = reached.steps.count};
    Stepper stepper(table, options);
    stepper.load(start);
    const auto ended = stepper.advance(static_cast<std::uint64_t>(reached.steps.count) + 1);
    ASSERT_TRUE(ended);
    ASSERT_NE(ended->outcome, Outcome::Value) << round;
    if (ended->outcome == Outcome::Undefined) continue;
    EXPECT_EQ(stepper.configuration().state, reached.state) << round;
    EXPECT_TRUE(stepper.configuration().tape == reached.tape) << round;
    ++compared;
  }
  EXPECT_GT(compared, 400);
}

// No such machine halts after more than 107 steps (Brady, 1983), so here plain stepping knows.
TEST_F(WordLoops, DecideFourStateMachinesAndNoneWrongly) {
  constexpr int machines = 2000;
  std::mt19937_64 random(3);
  int decided = 0;
  int byLoops = 0;
  for (unsigned round = 0; round < machines && !HasFailure(); ++round) {
    Table table = randomTable(random, 4, 2);
    table.transitions[random() % table.transitions.size()].fate = Fate::Halt;
    const auto truth = stepPlainly(table, {}, 107);
    const auto expectRight = [&](const Ended& ended) {
      if (ended.outcome == Outcome::Unknown) return;
      ASSERT_EQ(ended.outcome == Outcome::Value, truth.has_value()) << round << ended.reason;
      EXPECT_TRUE(!truth || std::pair(ended.value, ended.steps.count) == *truth) << round;
    };
    const std::optional<Ended> usual = tryAccelerated(table, {}, 0, 100'000);
    if (usual) expectRight(*usual);
    decided += usual && usual->outcome != Outcome::Unknown ? 1 : 0;

    const solver::LowThresholds low(2 * round % solver::LowThresholds::choices);
    const std::optional<Ended> lifted = runMostlyLifted(table, {}, 1 + round % 3, 1);
    if (lifted) expectRight(*lifted);
    byLoops += lifted && lifted->reason == loopsOverWords ? 1 : 0;
  }
  EXPECT_GE(decided, machines - 4);
  EXPECT_GT(byLoops, machines / 25);
}

}  // namespace
}  // namespace ctchain::turing
