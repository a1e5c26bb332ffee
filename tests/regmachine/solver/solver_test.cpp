#include <gtest/gtest.h>

#include "regmachine/full/parse.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/simple/print.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/to_simple/from_register.hpp"
#include "tests/random_counter_program.hpp"

namespace ctchain::simple {
namespace {

Natural number(const std::string& text) { return parseNatural(Source("number", text)); }
Program programOf(const std::string& text) { return parse(Source("test.srm", text)); }
regmachine::Program registerProgram(const std::string& text) {
  return regmachine::parse(Source("test.rm", text));
}

/// Gives whether the literal run finished, so that there was something to compare.
bool expectSameAsLiteral(const Program& program, const std::vector<Natural>& inputs) {
  constexpr Count maxSteps = 30'000;
  const Run literal = runLiterally(program, inputs, {.maxSteps = maxSteps});
  const Run solved = run(program, inputs, {.maxSteps = maxSteps});
  if (literal.outcome == Outcome::Value) {
    EXPECT_EQ(solved.outcome, Outcome::Value) << solved.reason << "\n" << print(program);
    EXPECT_TRUE(solved.variables == literal.variables) << print(program);
    EXPECT_EQ(toString(solved.steps), toString(literal.steps)) << print(program);
  } else {
    EXPECT_NE(solved.outcome, Outcome::Value) << print(program);
  }
  return literal.outcome == Outcome::Value;
}

/// A long count-down first makes the count inexact, so the rest runs on the rules without costs.
Program afterInexactCount(const Program& program) {
  Program result = programOf("read BIG; while BIG != 0 do BIG := BIG - 1; return BIG");
  result.commands.pop_back();
  const auto offset = static_cast<std::uint32_t>(result.commands.size());
  result.inputCount += program.inputCount;
  result.variables.insert(result.variables.end(), program.variables.begin(),
                          program.variables.end());
  const auto shift = [](flow::Variable& variable) {
    variable = idAt<flow::Variable>(indexOf(variable) + 1);
  };
  for (Command command : program.commands) {
    flow::forEachTarget(command,
                        [&](flow::Label& to) { to = idAt<flow::Label>(indexOf(to) + offset); });
    std::visit(Overloaded{[](flow::Goto&) {}, [&](IfZero& branch) { shift(branch.test); },
                          [&](auto& other) { shift(other.variable); }},
               command);
    result.commands.push_back(command);
  }
  return result;
}

void expectSameWithoutCosts(const Program& program, std::vector<Natural> inputs) {
  std::vector<Natural> expected = runLiterally(program, inputs).variables;
  expected.emplace(expected.begin());
  inputs.insert(inputs.begin(), number("10^37"));
  const Run solved = run(afterInexactCount(program), inputs);
  EXPECT_FALSE(solved.steps.exact);
  EXPECT_TRUE(solved.variables == expected) << solved.reason << "\n" << print(program);
}

const char* const everyOperator[] = {"x + y",   "x - y",      "y - x",      "x * y",    "x * x",
                                     "x DIV y", "x MOD y",    "x DIV x",    "x ** y",   "y ** x",
                                     "2 ** y",  "pair(x, y)", "pair(y, y)", "first(x)", "second(x)",
                                     "x - 3",   "x + 100",    "x MOD 2",    "x DIV 10"};

TEST(Solver, AgreesWithTheLiteralEngineOnRandomPrograms) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    Program program = randomCounterProgram(random);
    if (round % 3 == 0) program = withOneCommandChanged(program, random);
    const std::vector<Natural> inputs{random() % 12, random() % 7, random() % 3};
    if (!expectSameAsLiteral(program, inputs)) continue;
    expectSameWithoutCosts(program, inputs);
    ++compared;
  }
  EXPECT_GT(compared, 700);
}

TEST(Solver, AgreesWithTheLiteralEngineOnCompiledProgramsWithOneCommandChanged) {
  std::mt19937_64 random(2);
  int compared = 0;
  for (const std::string expression : everyOperator) {
    const Program compiled =
        fromRegister(registerProgram("read x, y; x := " + expression + "; return x + y")).program;
    for (int round = 0; round < 40 && !HasFailure(); ++round) {
      const Program program = round < 4 ? compiled : withOneCommandChanged(compiled, random);
      const std::vector<Natural> inputs{random() % 13, random() % 4};
      if (!expectSameAsLiteral(program, inputs)) continue;
      expectSameWithoutCosts(program, inputs);
      ++compared;
    }
  }
  EXPECT_GT(compared, 350);
}

TEST(Solver, EveryOperatorCostsByTheSizeOfItsOperands) {
  const std::vector<Natural> values{
      0, 1, 2, 7, number("10^25"), number("10^40+7"), number("2^2^2^100"), number("6*2^2^70+12")};
  for (const std::string expression : everyOperator) {
    const regmachine::Program source =
        registerProgram("read x, y; y := " + expression + "; return y");
    const Program compiled = fromRegister(source).program;
    for (const Natural& x : values) {
      for (const Natural& y : values) {
        const std::vector inputs{x, y};
        const Result<Natural> expected = regmachine::run(source, inputs);
        if (expected.outcome == Outcome::Unknown) continue;
        const Budget budget({.seconds = 5});
        const auto solved = run(compiled, inputs);
        ASSERT_TRUE(solved.outcome == expected.outcome && solved.value == expected.value)
            << expression << " on " << abbreviate(x) << ", " << abbreviate(y) << ": "
            << solved.reason;
      }
    }
  }
}

TEST(Solver, ComparesAsTheRegisterMachineDoes) {
  for (const std::string relation : {"=", "!=", "<", "<=", ">", ">="}) {
    for (const std::string right : {"y", "0", "x", "3"}) {
      const regmachine::Program source = registerProgram("read x, y; if x " + relation + right +
                                                         " then return y + 1 else return 0");
      const Program compiled = fromRegister(source).program;
      for (const char* x : {"0", "3", "2^2^2^70", "2^2^2^70+1"}) {
        const std::vector inputs{number(x), number("2^2^2^70")};
        EXPECT_TRUE(run(compiled, inputs).value == regmachine::run(source, inputs).value)
            << x << relation << right;
      }
    }
  }
}

TEST(Solver, CountsExactlyUpToTheLimitAndGivesABoundBeyond) {
  // Each turn takes four steps, and the last test and the return two more.
  const Program move = programOf("read X; while X != 0 do [X := X - 1; Y := Y + 1]; return Y");
  EXPECT_EQ(toString(run(move, std::vector{number("10^35")}).steps), toString(number("4*10^35+2")));
  EXPECT_EQ(toString(run(move, std::vector{number("10^36")}).steps), "> 10^36");
  EXPECT_EQ(toString(run(move, std::vector{number("2^2^2^65536")}).steps), "> 2↑↑7");
  const Program untouched =
      programOf("read X, Y; while X != 0 do X := X - 1; Y := Y + 1; return Y");
  const auto brief = run(untouched, std::vector{Natural(5), number("2^2^100")});
  EXPECT_EQ(toString(brief.steps), "18");
  EXPECT_TRUE(brief.value == number("2^2^100+1"));
  EXPECT_EQ(run(move, std::vector<Natural>{100}, {.maxSteps = 402}).outcome, Outcome::Value);
  EXPECT_EQ(run(move, std::vector<Natural>{100}, {.maxSteps = 401}).resource, Resource::Steps);
}

TEST(Solver, SolvesLoopsWrittenByHand) {
  const Budget budget({.seconds = 5});
  const Program triangle = programOf(
      "read X; while X != 0 do [X := X - 1; Y := Y + 1;"
      "  while Y != 0 do [Y := Y - 1; S := S + 1; T := T + 1]; while T != 0 do [T := T - 1; Y := Y "
      "+ 1]]; return S");
  EXPECT_TRUE(run(triangle, std::vector{number("10^12")}).value == number("5*10^23+5*10^11"));
  const Program toggle = programOf(
      "read X; while X != 0 do [X := X - 1; if F = 0 then F := F + 1 else [F := F - 1; H := H + "
      "1]]; return H");
  // P is left as a copy of Y.
  const Program powers = programOf(
      "read X; Y := Y + 1; while X != 0 do [X := X - 1; while P != 0 do P := P - 1;"
      " while Y != 0 do [Y := Y - 1; T := T + 1; T := T + 1]; while T != 0 do [T := T - 1; Y := Y "
      "+ 1; P := P + 1]]; return P");
  EXPECT_TRUE(run(powers, std::vector{number("10^20")}).value == number("2^10^20"));
  EXPECT_TRUE(run(toggle, std::vector{number("10^20+1")}).value == number("5*10^19"));
}

TEST(Solver, HalvesByAFlagThatTurns) {
  const Program twos = programOf(
      "read Z; L: while Z != 0 do [Z := Z - 1; if F = 0 then F := F + 1 else [F := F - 1; H := H + "
      "1]];"
      "if F = 0 then [C := C + 1; while H != 0 do [H := H - 1; Z := Z + 1]; goto L]; return C");
  for (const std::uint64_t z : {1U, 2U, 96U, 101U}) EXPECT_TRUE(expectSameAsLiteral(twos, {z}));
  const Budget budget({.seconds = 20});
  EXPECT_TRUE(run(twos, std::vector{number("3*2^2^70")}).value == number("2^70"));
}

TEST(Solver, CountsUpToABoundThatIsWorkedOutInEachTurn) {
  const auto countingTo = [](const std::string& bound) {
    return fromRegister(registerProgram("read x; while x < " + bound + " do x := x + 1; return x"))
        .program;
  };
  EXPECT_TRUE(expectSameAsLiteral(countingTo("2 * 3 ** 2"), {5}));
  const Budget budget({.seconds = 20});
  for (const std::string bound : {"3 * 10 ** 9", "1000000000000", "2 ** 64", "10 ** 40"}) {
    EXPECT_TRUE(run(countingTo(bound), std::vector<Natural>{0}).value == number(bound)) << bound;
  }
}

TEST(Solver, StopsAtTheLoopInWhichItsStepsRunOut) {
  const Program program =
      programOf("read X; Y := Y + 1; Y := Y + 1; while X != 0 do X := X - 1; return Y");
  EXPECT_EQ(run(program, std::vector<Natural>{100}, {.maxSteps = 1}).place, 1U);
  EXPECT_EQ(run(program, std::vector<Natural>{100}, {.maxSteps = 50}).place, 2U);
}

TEST(Solver, UsesNoFormulaOutsideItsGuards) {
  const Program program =
      fromRegister(registerProgram("read x, y, z, w; while x != 0 do [if w > 1 then x := x - 1; w "
                                   ":= y DIV z; x := x - 1]; return w"))
          .program;
  for (const std::uint64_t turns : {0U, 1U, 9U}) {
    expectSameAsLiteral(program, {turns, 5, 0, 0});
    EXPECT_TRUE(expectSameAsLiteral(program, {turns, 5, 2, 0}));
  }
}

TEST(Solver, NamesALoopThatNeverEnds) {
  const auto endless = run(programOf("read X; X := X + 1; while X != 0 do Y := Y + 1; return Y"),
                           std::vector<Natural>{0});
  EXPECT_EQ(endless.outcome, Outcome::Undefined);
  EXPECT_EQ(endless.reason, "never halts: this loop (Y += 1) has no way out");
  EXPECT_EQ(endless.place, 1U);
}

TEST(Solver, ShowsASolvedLoopAsOneMove) {
  std::string seen;
  const auto observer = [&](const Snapshot& snapshot) {
    seen += std::to_string(numberOf(snapshot.label)) + "@" + toString(snapshot.steps) + " ";
    if (snapshot.loop != nullptr)
      seen += "(" + snapshot.loop->rule + ") x " + toString(snapshot.loop->turns) + " ";
  };
  run(programOf("read X; while X != 0 do [X := X - 1; Y := Y + 1; Y := Y + 1]; return Y"),
      std::vector<Natural>{7}, {.observer = observer});
  EXPECT_EQ(seen, "1@0 (X -= 1, Y += 2) x 7 1@35 6@36 ");
}

}  // namespace
}  // namespace ctchain::simple
