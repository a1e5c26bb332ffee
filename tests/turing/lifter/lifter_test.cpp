#include <gtest/gtest.h>

#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "lisp0/read_datum.hpp"
#include "listmachine/from_lisp0.hpp"
#include "regmachine/coding.hpp"
#include "regmachine/full/from_list.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "regmachine/to_simple/from_register.hpp"
#include "tests/random_counter_program.hpp"
#include "tests/same_run.hpp"
#include "turing/compile/from_simple.hpp"
#include "turing/engines/commands.hpp"
#include "turing/lifter/run_lifted.hpp"
#include "turing/model/parse.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

/// Gives whether both runs halted, so that there was something to compare.
bool expectSameAsLiteral(const Program& program, const Tape& tape, Count maxSteps) {
  const std::optional<Run> lifted = runLifted(fold(program), tape, {.maxSteps = maxSteps});
  if (!lifted) return false;
  const Run literal = runCommands(program, tape, {.maxSteps = maxSteps});
  EXPECT_EQ(lifted->outcome == Outcome::Value, literal.outcome == Outcome::Value)
      << lifted->reason << "\n"
      << print(program);
  if (literal.outcome != Outcome::Value) return false;
  EXPECT_TRUE(lifted->value == literal.value) << print(program);
  EXPECT_EQ(toString(lifted->steps), toString(literal.steps)) << print(program);
  EXPECT_EQ(lifted->place, literal.place);
  return true;
}

Program randomMachine(std::mt19937_64& random) {
  Program program;
  const std::size_t size = 4 + random() % 20;
  const auto anywhere = [&] { return idAt<flow::Label>(random() % size); };
  while (program.commands.size() < size) {
    const auto here = idAt<flow::Label>(program.commands.size());
    const auto kind = random() % 8;
    if (kind < 5)
      program.commands.push_back(random() % 2 == 0 ? Command(Left{}) : Command(Right{}));
    if (kind < 3) program.commands.emplace_back(IfSymbol{blank, next(next(here)), here});
    if (kind == 5 || kind == 6) program.commands.emplace_back(Print{kind == 5 ? blank : one});
    if (kind == 7 || kind == 3)
      program.commands.emplace_back(
          IfSymbol{blank, anywhere(), idAt<flow::Label>(program.commands.size() + 1)});
  }
  program.commands.emplace_back(Halt{});
  return program;
}

TEST(Lifter, AgreesWithTheLiteralEngineOnRandomMachines) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (int round = 0; round < 1000 && !HasFailure(); ++round) {
    const std::vector<Natural> inputs{random() % 9, random() % 3, random() % 20};
    compared += expectSameAsLiteral(randomMachine(random), tapeOfNumbers(inputs), 5000) ? 1 : 0;
  }
  EXPECT_GT(compared, 400);
}

TEST(Lifter, AgreesWithTheLiteralEngineUnderLowThresholds) {
  std::mt19937_64 random(4);
  int compared = 0;
  for (unsigned round = 0; round < 1000 && !HasFailure(); ++round) {
    const Program program =
        round % 4 == 0 ? fromSimple(randomCounterProgram(random)).program : randomMachine(random);
    const Tape tape = tapeOfNumbers(std::vector<Natural>{random() % 9, random() % 3, random() % 4});
    const turing::Run literal = runCommands(program, tape, {.maxSteps = 20'000});
    if (literal.outcome != Outcome::Value) continue;
    const solver::LowThresholds low(round / 4 % solver::LowThresholds::choices);
    const std::optional<turing::Run> lifted = runLifted(fold(program), tape);
    if (!lifted || lifted->outcome == Outcome::Unknown) continue;
    EXPECT_TRUE(isSameRun(*lifted, literal)) << print(program);
    ++compared;
  }
  EXPECT_GT(compared, 300);
}

TEST(Lifter, SolvesALoopThatSharesItsHeadWithThePowerInItsTest) {
  const Budget budget({.seconds = 60});
  for (const std::string bound : {"7 * 10 ** 9", "2 ** 40", "3 ** 7 * 100000"}) {
    const auto source = regmachine::parse(
        Source("test.rm", "read x; while x < " + bound + " do x := x + 1; return x"));
    const Program machine = fromSimple(simple::fromRegister(source).program).program;
    const auto lifted = runLifted(fold(machine), tapeOfNumbers(std::vector<Natural>{2}));
    ASSERT_TRUE(lifted && lifted->outcome == Outcome::Value) << bound;
    EXPECT_TRUE(numberOnTape(lifted->value) == parseNatural(Source("bound", bound))) << bound;
  }
}

TEST(Lifter, LeavesAThirdSymbolToTheOtherEngines) {
  std::mt19937_64 random(3);
  int declined = 0;
  for (int round = 0; round < 500 && !HasFailure(); ++round) {
    Program program = randomMachine(random);
    program.alphabet.emplace_back("A");
    for (int i = 0; i < 2; ++i)
      program.commands[random() % (program.commands.size() - 1)] = Print{Symbol{2}};
    const Tape tape = tapeOfNumbers(std::vector<Natural>{random() % 3, random() % 3});
    expectSameAsLiteral(program, tape, 5000);
    declined += runLifted(fold(program), tape, {.maxSteps = 5000}) ? 0 : 1;
  }
  EXPECT_GT(declined, 100);
}

TEST(Lifter, CompiledMachinesComputeWhatTheirSourcesDo) {
  std::mt19937_64 random(2);
  int compared = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const simple::Program source = randomCounterProgram(random);
    const std::vector<Natural> inputs{random() % 6, random() % 4, random() % 3};
    const simple::Run expected = simple::runLiterally(source, inputs, {.maxSteps = 500});
    if (expected.outcome != Outcome::Value) continue;
    const Program machine = fromSimple(source).program;
    ASSERT_TRUE(expectSameAsLiteral(machine, tapeOfNumbers(inputs), 0));
    EXPECT_TRUE(numberOnTape(runCommands(machine, tapeOfNumbers(inputs)).value) == expected.value);
    compared +=
        expectSameAsLiteral(withOneCommandChanged(machine, random), tapeOfNumbers(inputs), 100'000)
            ? 1
            : 0;
  }
  EXPECT_GT(compared, 80);
}

// The report's own sequences, which our compiler does not use: the head goes back to the left end
// after each command, and a decrement shifts the blocks on its right.
TEST(Lifter, SolvesAMachineMadeByTheReportsScheme) {
  const std::string shift = "Print 1; Right(*); Left; Print *; Right; ";
  const std::string raiseY = shift + shift + "Left; Print 1; Left(*); Left(*); ";
  const std::string lowerX =
      "Right; if * then Left(*) else [" + shift + shift + "Left(*); Left(*); Left(*)]; ";
  const Program machine =
      parse(Source("test.tm", "read X; Right; while 1 do [Left; " + lowerX + raiseY + raiseY +
                                  "Right]; Left; Right(*); halt"));
  EXPECT_TRUE(expectSameAsLiteral(machine, tapeOfNumbers(std::vector<Natural>{9}), 0));
  const Natural tower = power(2, power(2, power(2, 70)));
  const auto lifted = runLifted(fold(machine), tapeOfNumbers(std::vector{tower}));
  ASSERT_TRUE(lifted);
  EXPECT_TRUE(numberOnTape(lifted->value) == 2 * tower);
}

TEST(Lifter, RunsRealListsOnTheUnaryTape) {
  const lisp0::Program source = lisp0::parse(Source::fromFile("samples/append.lisp0"));
  const Program machine =
      fromSimple(
          simple::fromRegister(regmachine::fromList(listmachine::fromLisp0(source).program).program)
              .program)
          .program;
  const std::vector inputs{
      regmachine::encode(lisp0::parseDatum(Source("input", "((A (B . C)) (D E))")))};
  const auto lifted = runLifted(fold(machine), tapeOfNumbers(inputs));
  ASSERT_TRUE(lifted);
  EXPECT_EQ(toString(*regmachine::decode(numberOnTape(lifted->value))), "(A (B . C) D E)");
  EXPECT_LE(machine.commands.size(), 20'000U);
}

}  // namespace
}  // namespace ctchain::turing
