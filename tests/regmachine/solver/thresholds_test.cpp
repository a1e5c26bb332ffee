#include "regmachine/solver/model/thresholds.hpp"

#include <gtest/gtest.h>

#include "regmachine/full/run.hpp"
#include "regmachine/simple/print.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/to_simple/from_register.hpp"
#include "tests/random_counter_program.hpp"
#include "tests/random_register_loop.hpp"
#include "tests/same_run.hpp"

namespace ctchain::solver {
namespace {

Natural number(const std::string& text) { return parseNatural(Source("number", text)); }

TEST(Thresholds, ChangeNoRunOfACounterProgram) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (unsigned round = 0; round < 1600 && !HasFailure(); ++round) {
    simple::Program program = randomCounterProgram(random);
    if (round % 3 == 0) program = withOneCommandChanged(program, random);
    const std::vector<Natural> inputs{random() % 12, random() % 7, random() % 3};
    const simple::Run literal = runLiterally(program, inputs, {.maxSteps = 3000});
    if (literal.outcome != Outcome::Value) continue;
    const LowThresholds low(round % LowThresholds::choices);
    const simple::Run solved = run(program, inputs);
    if (solved.outcome == Outcome::Unknown) continue;
    EXPECT_TRUE(isSameRun(solved, literal) && solved.variables == literal.variables)
        << print(program);
    ++compared;
  }
  EXPECT_GT(compared, 800);
}

TEST(Thresholds, AnInputTooLargeToCountDownLeavesTheCountExact) {
  std::mt19937_64 random(2);
  int exact = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const simple::Program program = randomCounterProgram(random);
    const std::vector<Natural> inputs{random() % 3, 5115 + random() % 10, 5115 + random() % 10};
    const simple::Run literal = runLiterally(program, inputs, {.maxSteps = 100'000});
    if (literal.outcome != Outcome::Value) continue;
    const LowThresholds low(1);
    const simple::Run solved = run(program, inputs);
    EXPECT_TRUE(isSameRun(solved, literal)) << print(program);
    exact += solved.steps.exact ? 1 : 0;
  }
  EXPECT_GT(exact, 30);
}

TEST(Thresholds, ChangeNoRunOfARegisterProgram) {
  std::mt19937_64 random(3);
  int compared = 0;
  for (unsigned round = 0; round < 1000 && !HasFailure(); ++round) {
    const RandomLoop loop = randomRegisterLoop(random, 4 + random() % 20);
    const auto literal = run(loop.program, loop.inputs, {.literal = true, .maxSteps = 500});
    if (literal.outcome == Outcome::Unknown) continue;
    const LowThresholds low(round % LowThresholds::choices);
    const Budget budget({.seconds = 20});
    EXPECT_TRUE(isSameRun(run(loop.program, loop.inputs), literal)) << loop.text;
    ++compared;
  }
  EXPECT_GT(compared, 600);
}

TEST(Thresholds, LoopsNearLargeConstantsGiveWhatTheRegisterMachineGivesLiterally) {
  std::mt19937_64 random(4);
  int compared = 0;
  for (const char* constant :
       {"2^24-1", "20000000", "2^31", "2^32-2", "2^40", "2^63-3", "2^64-3", "2^120", "2^127"}) {
    for (int round = 0; round < 20 && !HasFailure(); ++round) {
      const RandomLoop loop = randomRegisterLoop(random, number(constant));
      const auto literal = run(loop.program, loop.inputs, {.literal = true, .maxSteps = 500});
      if (literal.outcome == Outcome::Unknown) continue;
      const Budget budget({.seconds = 20});
      const simple::Run solved = run(simple::fromRegister(loop.program).program, loop.inputs);
      EXPECT_TRUE(solved.outcome == literal.outcome && solved.value == literal.value) << loop.text;
      ++compared;
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(Thresholds, TwoGuardsThatSayTheSameStillLimitTheLoop) {
  const Budget budget({.seconds = 60});
  const regmachine::Program program = regmachine::parse(Source(
      "test.rm",
      "read a; while a >= 50000001 do if a > 50000000 then [a := a - 1; b := b + 3]; return b"));
  const std::vector inputs{number("10^15 + 50000000")};
  EXPECT_TRUE(run(simple::fromRegister(program).program, inputs).value == number("3*10^15"));
  EXPECT_TRUE(run(program, inputs).value == number("3*10^15"));
}

}  // namespace
}  // namespace ctchain::solver
