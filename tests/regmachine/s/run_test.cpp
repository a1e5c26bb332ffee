#include "regmachine/s/run.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "regmachine/s/from_simple.hpp"
#include "regmachine/s/parse.hpp"
#include "regmachine/s/print.hpp"
#include "regmachine/simple/parse.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/to_simple/from_s.hpp"

namespace ctchain::slang {
namespace {

using Inputs = std::vector<Natural>;

Program parsed(const std::string& text) {
  Warnings warnings;
  return parse(Source("absent/a.s", text), warnings);
}

std::string shown(const Result<Natural>& result) {
  return result.outcome == Outcome::Value ? toString(result.value) : result.reason;
}

std::string solved(const std::string& text, const Inputs& inputs) {
  const Budget budget({.seconds = 60});
  return shown(run(parsed(text), inputs));
}

/// The answer, after checking that the solver and the literal engine make the same run.
std::string answer(const std::string& text, const Inputs& inputs = {}) {
  const Program program = parsed(text);
  const slang::Run literal = run(program, inputs, {.literal = true});
  const slang::Run fast = run(program, inputs);
  EXPECT_EQ(toString(fast.steps), toString(literal.steps)) << text;
  EXPECT_TRUE(fast.variables == literal.variables) << text;
  return shown(literal);
}

TEST(S, ShowsEverySnapshotUpToTheTerminalOne) {
  std::string seen;
  const auto observe = [&](const Snapshot& snapshot) {
    seen += std::to_string(numberOf(snapshot.label)) + ":" + toString(snapshot.variables[0]) +
            toString(snapshot.variables[1]) + " ";
  };
  const slang::Run result = run(parsed("[A] X--\nY++\nIF X ≠ 0 GOTO A"), Inputs{2},
                                {.literal = true, .observer = observe});
  EXPECT_EQ(seen, "1:20 2:10 3:11 1:11 2:01 3:02 4:02 ");
  EXPECT_EQ(toString(result.steps), "6");
}

TEST(S, SettlesWhatTheNotesLeaveOpen) {
  EXPECT_EQ(answer("", {7}), "0");
  EXPECT_EQ(toString(run(parsed(""), {}).steps), "0");
  EXPECT_EQ(answer("Y--\nY++\nY ← Y"), "1");
  EXPECT_EQ(answer("GOTO A\n[A] Y++\n[A] Y++"), "2");
  EXPECT_EQ(answer("Y++\nGOTO C\nY++"), "1");
  EXPECT_EQ(answer("Y ← X1 + X2", {4}), "4");
  EXPECT_EQ(answer("Y ← X1 + X2", {4, 5, 6}), "9");
}

TEST(S, MacrosComputeTheirFunctions) {
  for (std::uint64_t x = 0; x < 4; ++x) {
    for (std::uint64_t y = 0; y < 4; ++y) {
      const auto expect = [&](const std::string& text, std::uint64_t value) {
        EXPECT_EQ(answer(text, {x, y}), std::to_string(value)) << text << " on " << x << " " << y;
      };
      expect("Y ← X2\nY ← X1 + Y", x + y);
      expect("Y ← X1\nY ← Y · Y * X2\nY ← Y + X1", x * x * y + x);
      expect("Y ← X1 ∸ X2", x > y ? x - y : 0);
      if (x >= y) expect("X2 ← X1 - X2\nY ← X2", x - y);
      const std::pair<std::string, bool> relations[] = {
          {"=", x == y}, {"≠", x != y}, {"<", x < y}, {"≤", x <= y}, {">", x > y}, {"≥", x >= y}};
      for (const auto& [relation, holds] : relations) {
        expect("IF X1 " + relation + " X2 GOTO E\nY++", holds ? 0 : 1);
      }
    }
  }
  for (const char* constant : {"0", "1", "15", "16", "37", "1000"}) {
    EXPECT_EQ(answer(std::string("Y ← 3\nY ← ") + constant), constant);
  }
}

TEST(S, AMacrosVariablesAreZeroOnEachEntry) {
  EXPECT_EQ(answer("[A] Z ← dirty(X)\nY ← Y + Z\nX--\nIF X ≠ 0 GOTO A\n"
                   "DEFINE dirty\nZ ← Z + X\nX ← 0\nY ← Y + Z\nGOTO A\nY++\nEND",
                   {3}),
            "6");
}

TEST(S, SolvesTheLoopsOfMacros) {
  const Natural billion = 1'000'000'000;
  const std::string times = "[A] IF X2 = 0 GOTO E\nX2--\nY ← X1 + Y\nGOTO A";
  EXPECT_EQ(solved(times, {billion, billion}), "1000000000000000000");
  EXPECT_TRUE(run(parsed(times), Inputs{billion, billion}).steps.exact);
  EXPECT_EQ(solved("Y ← X1 × X2 - 123456789012345678901 ∸ X1", {billion * billion, billion}),
            "999999875543210987654321099");
  EXPECT_EQ(
      solved("[A] IF X1 < X2 GOTO E\nX1 ← X1 - X2\nY++\nGOTO A", {billion * billion, billion}),
      "1000000000");
}

TEST(S, FindsLoopsThatNeverHalt) {
  EXPECT_TRUE(solved("Y ← X1 - X2", {2, 5}).starts_with("never halts"));
  EXPECT_TRUE(solved("[A] X++\nIF X ≠ 0 GOTO A", {0}).starts_with("never halts"));
  EXPECT_EQ(run(parsed("[A] X ← X\nIF X ≠ 0 GOTO A"), Inputs{1}, {.literal = true}).outcome,
            Outcome::Undefined);
}

TEST(S, RandomProgramsRunAlikeSolvedAndThroughTheSimpleMachine) {
  std::mt19937 random(1);
  int halting = 0;
  for (int round = 0; round < 400; ++round) {
    std::string text;
    for (int line = 1; line <= 8; ++line) {
      constexpr const char* names[] = {"X1", "X2", "Y", "Z"};
      constexpr const char* forms[] = {
          "{0}++", "{0}--", "{0}--", "{0} ← {0}", "IF {0} ≠ 0 GOTO {1}", "IF {0} ≠ 0 GOTO {1}"};
      const char* name = names[random() % 4];
      const auto target = 1 + random() % 9;
      text += fmt::format("{}: {}\n", line,
                          fmt::format(fmt::runtime(forms[random() % 6]), name, target));
    }
    const Program program = parsed(text);
    Inputs inputs = {random() % 6, random() % 6};
    inputs.resize(program.inputCount);
    const slang::Run literal = run(program, inputs, {.literal = true, .maxSteps = 5000});
    if (literal.outcome != Outcome::Value) continue;
    ++halting;
    const simple::Program chart = simple::fromS(program).program;
    EXPECT_EQ(answer(text, inputs), shown(simple::runLiterally(chart, inputs))) << text;
    EXPECT_EQ(answer(print(fromSimple(chart).program), inputs), shown(literal)) << text;
  }
  EXPECT_GT(halting, 100);
}

TEST(S, KeepsTheSimpleMachinesErrorsAndNames) {
  const auto compiled = [](const char* text) {
    return fromSimple(simple::parse(Source("a.srm", text)));
  };
  const auto [program, map] = compiled("read y, z; if y = 0 then return z; x := x + 1");
  EXPECT_EQ(map.textHints.at("variables"), "Y=X1 Z=X2 X=Z1");
  const Program ignoring = compiled("read x, y; return x").program;
  EXPECT_TRUE(parsed(print(ignoring)) == ignoring);
  EXPECT_EQ(map.origins.size(), program.instructions.size());
  EXPECT_EQ(shown(run(program, Inputs{0, 5})), "5");
  EXPECT_EQ(run(program, Inputs{1, 5}).outcome, Outcome::Undefined);
  EXPECT_EQ(run(program, Inputs{1, 5}, {.literal = true}).outcome, Outcome::Undefined);
}

}  // namespace
}  // namespace ctchain::slang
