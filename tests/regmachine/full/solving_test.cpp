#include <gtest/gtest.h>

#include "regmachine/full/parse.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "tests/same_run.hpp"

namespace ctchain::regmachine {
namespace {

Natural number(const std::string& text) { return parseNatural(Source("number", text)); }

Result<Natural> runText(const std::string& text, const std::vector<Natural>& inputs,
                        const Options& options = {}) {
  const Budget budget({.seconds = 60});
  return run(parse(Source("test.rm", text)), inputs, options);
}

const char* const counting = "read x; while y != x do y := y + 1; return y";

TEST(RegisterSolving, CountsTheStepsOfALongLoopExactly) {
  const auto run = runText(counting, {number("10^20")});
  EXPECT_TRUE(run.value == number("10^20"));
  EXPECT_EQ(toString(run.steps), toString(number("3*10^20 + 2")));
  EXPECT_TRUE(runText(counting, {number("2^2^2^70")}).value == number("2^2^2^70"));
}

TEST(RegisterSolving, KeepsToItsSteps) {
  EXPECT_EQ(runText(counting, {1'000'000}, {.maxSteps = 3'000'002}).outcome, Outcome::Value);
  const auto cut = runText(counting, {1'000'000}, {.maxSteps = 3'000'001});
  EXPECT_EQ(cut.resource, Resource::Steps);
  EXPECT_EQ(toString(cut.steps), "3000001");
}

TEST(RegisterSolving, SolvesNestedAndMultiplyingLoops) {
  EXPECT_TRUE(runText("read n; while i < n do [i := i + 1; j := 0; while j < i do [j := j + 1; s "
                      ":= s + 1]]; return s",
                      {number("10^12")})
                  .value == number("5*10^23 + 5*10^11"));
  EXPECT_TRUE(runText("read n; p := 1; while n > 0 do [p := p * 2; n := n - 1]; return p",
                      {number("10^20")})
                  .value == number("2^10^20"));
}

TEST(RegisterSolving, SolvesALoopThatComesAfterOneThatItCannot) {
  const auto run = runText(
      "read n; while i < 200000 do [i := i + 1; h := (h * h + 1) MOD 1009]; while j < n do j := j "
      "+ 1; return j",
      {number("10^15")});
  EXPECT_EQ(toString(run.steps), toString(number("4*200000 + 1 + 3*10^15 + 2")));
}

TEST(RegisterSolving, NamesALoopThatNeverEnds) {
  const auto run = runText("read x; y := 5; while y != x do y := y + 1; return y", {3});
  EXPECT_EQ(run.reason, "never halts: this loop (Y += 1) has no way out");
  EXPECT_EQ(run.place, 1U);
}

TEST(RegisterSolving, EndsAsTheLiteralEngineDoesWithEveryOperator) {
  const solver::LowThresholds low(0);
  for (const std::string last :
       {"return x - y", "return y - x", "return x * y", "return x DIV y", "return x MOD y",
        "return x ** y", "return pair(x, y)", "return first(y)", "return second(y + y)",
        "x := y + (x - (y + 1))", "if x <= y then return 1 else return 0",
        "if x >= y + 3 then return 2 else return 3"}) {
    const std::string text = "read x, y; while i < 300 do i := i + 1; " + last;
    for (const std::vector<Natural>& inputs :
         {std::vector<Natural>{7, 0}, {0, 0}, {3, 12}, {7, 4}}) {
      const auto literal = runText(text, inputs, {.literal = true});
      const auto solved = runText(text, inputs);
      EXPECT_TRUE(isSameRun(solved, literal)) << last;
      EXPECT_EQ(solved.reason, literal.reason);
      EXPECT_EQ(solved.place, literal.place) << last;
      EXPECT_EQ(toString(solved.steps), toString(literal.steps)) << last;
    }
  }
}

}  // namespace
}  // namespace ctchain::regmachine
