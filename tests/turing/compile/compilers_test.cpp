// Section 12, and the direct route.
#include <gtest/gtest.h>

#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "lisp0/run.hpp"
#include "listmachine/from_lisp0.hpp"
#include "listmachine/parse.hpp"
#include "listmachine/print.hpp"
#include "listmachine/run.hpp"
#include "tests/turing/helpers.hpp"
#include "turing/compile/direct/coding.hpp"
#include "turing/compile/direct/from_list.hpp"
#include "turing/compile/lisp0_coding.hpp"
#include "turing/compile/to_lisp0.hpp"
#include "turing/engines/commands.hpp"
#include "turing/engines/stepper.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

using lisp0::Datum;

Datum datumOf(const std::string& text) { return lisp0::parseDatum(Source("input", text)); }

std::string inLisp0(const std::string& machine, TapeView view, const std::string& input) {
  const std::string text = lisp0::print(toLisp0(programOf(machine), view).program);
  const auto result = lisp0::run(lisp0::parse(Source("a.lisp0", text)), datumOf(input));
  return result.outcome == Outcome::Value ? toString(result.value) : "undefined";
}

TEST(ToLisp0, TakesAnyNumberOfInputs) {
  EXPECT_EQ(inLisp0("Right; Print 1; Left; halt", TapeView::Numbers, "NIL"), "(1)");
  EXPECT_EQ(inLisp0("halt", TapeView::Numbers, "(1 1)"), "(1 1)");
  EXPECT_EQ(inLisp0("Right(*); halt", TapeView::Numbers, "((1 1) (1))"), "(1)");
  EXPECT_EQ(inLisp0("read x; Print 1; Left; halt", TapeView::Numbers, "(1 1)"), "(1 1 1)");
  EXPECT_EQ(inLisp0("read x, y, z; Right(*); Right(*); halt", TapeView::Numbers, "((1) NIL (1 1))"),
            "(1 1)");
}

TEST(ToLisp0, AMissingSquareIsBlank) {
  const std::string machine =
      "Left; Left; if * then Print a; Right(*); Right; Right; Print b; halt";
  EXPECT_EQ(inLisp0(machine, TapeView::Symbols, "NIL"), "(A * * B)");
  EXPECT_EQ(inLisp0("halt", TapeView::Symbols, "(* * 1 * 1 *)"), "(1 * 1)");
}

TEST(ToLisp0, WhatIsUndefinedStaysSo) {
  for (const char* machine : {"1: goto 1", "Right", "1: Right; goto 1", "1: Left; Right; goto 1"}) {
    EXPECT_EQ(inLisp0(machine, TapeView::Numbers, "NIL"), "undefined") << machine;
  }
}

TEST(ToLisp0, GivesEachSymbolItsOwnAtom) {
  EXPECT_EQ(toString(lisp0::listOf(atomsOf({"_", "1", "x", "X", "X2", "(", "*", "nil", "="}))),
            "(* 1 X X2 X22 U28 U2A NIL2 =)");
  EXPECT_EQ(inLisp0("Print =; Right; Print .; halt", TapeView::Symbols, "NIL"), "(= U2E)");
}

TEST(ToLisp0, CarriesSymbolsThatTheMachineNeverNames) {
  const Alphabet own = {"*", "1", "a"};
  Alphabet wider = own;
  const Datum list = listOfTape(parseTape(Source("tape", "aAbB("), wider), wider, own.size());
  EXPECT_EQ(toString(list), "(A U41 U62 B U28)");
  Alphabet again = own;
  const Tape tape = tapeOfList(list, again).value();
  EXPECT_EQ(printTape(tape, again), "aAbB(");
  EXPECT_FALSE(tapeOfList(datumOf("(A LONG)"), again));
}

TEST(ToLisp0, RefusesANumberTooLargeForUnary) {
  EXPECT_TRUE(countOnes(listOfOnes(1000)) == Natural(1000));
  EXPECT_FALSE(countOnes(datumOf("(1 2)")));
  EXPECT_THROW(listOfOnes(maxListedCells + 1), Exhausted);
}

TEST(ToLisp0, AgreesWithRandomMachines) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (int round = 0; round < 600; ++round) {
    Program machine = randomProgram(random, 4);
    machine.inputs = {"X", "Y"};
    const std::vector<Natural> numbers = {random() % 4, random() % 4};
    const bool onNumbers = round % 2 == 0;
    const Tape tape = onNumbers ? tapeOfNumbers(numbers) : randomTape(random, 4);
    const auto expected = runCommands(machine, tape, {.maxSteps = 2000});
    if (expected.outcome == Outcome::Unknown) continue;
    const auto compiled = toLisp0(machine, onNumbers ? TapeView::Numbers : TapeView::Symbols);
    const auto result =
        lisp0::run(compiled.program,
                   onNumbers ? lisp0::listOf({listOfOnes(numbers[0]), listOfOnes(numbers[1])})
                             : listOfTape(tape, machine.alphabet, machine.alphabet.size()),
                   {.maxSteps = 1'000'000});
    ASSERT_EQ(result.outcome, expected.outcome) << print(machine);
    if (result.outcome != Outcome::Value) continue;
    if (onNumbers) {
      ASSERT_EQ(toString(result.value), toString(listOfOnes(numberOnTape(expected.value))));
    } else {
      ASSERT_TRUE(contentsOf(*tapeOfList(result.value, machine.alphabet)) ==
                  contentsOf(expected.value));
    }
    ++compared;
  }
  EXPECT_GT(compared, 150);
}

std::string directly(const listmachine::Program& source, const std::vector<Datum>& inputs) {
  Program machine = direct::fromList(source).program;
  const Tape tape = parseTape(Source("tape", direct::spellInputs(inputs)), machine.alphabet);
  const auto result = runStepByStep(fold(machine), tape, {.maxSteps = 500'000'000});
  if (result.outcome == Outcome::Undefined) return "undefined";
  if (result.outcome == Outcome::Unknown) return result.reason;
  EXPECT_TRUE(result.value.left.empty() && result.value.scanned != blank);
  const auto datum = direct::readSpelling(printTape(result.value, machine.alphabet));
  return datum ? toString(*datum) : "bad tape " + printTape(result.value, machine.alphabet);
}

listmachine::Program listProgram(const std::string& text) {
  return listmachine::parse(Source("a.lm", text));
}

TEST(Direct, SpellsListsReadably) {
  EXPECT_EQ(direct::spell(datumOf("(A (B1 . C) NIL NULL? é)")), "(A,(B1.C),(),NULL%3F,%C3%89)");
  for (const char* text : {"", "(A", "(A,)", "(A.())", "A)", "%2", "%28", "a", "A B"}) {
    EXPECT_FALSE(direct::readSpelling(text)) << text;
  }
}

TEST(Direct, TakesAnyNumberOfInputsAndAnyAtom) {
  EXPECT_EQ(directly(listProgram("return 'A"), {}), "A");
  EXPECT_EQ(directly(listProgram("read x, xx, größe; return (CONS größe (CONS xx (CONS x y)))"),
                     {datumOf("猫"), datumOf("(%3F ? #)"), datumOf("</SCRIPT>")}),
            "(</SCRIPT> (%3F ? #) 猫)");
}

TEST(Direct, ALoopThatRepeatsIsUndefined) {
  EXPECT_EQ(
      directly(listProgram("read x; 1: y := x; x := (HEAD (CONS y y)); goto 1"), {datumOf("A")}),
      "undefined");
}

std::string randomDatum(std::mt19937_64& random, int depth) {
  if (depth == 0 || random() % 4 == 0)
    return std::array{"NIL", "NIL", "A", "BA", "T", "+"}[random() % 6];
  const std::string head = randomDatum(random, depth - 1);
  return "(" + head + " . " + randomDatum(random, depth - 1) + ")";
}

std::string randomExpression(std::mt19937_64& random, int depth) {
  const auto kind = depth == 0 ? 6 + random() % 4 : random() % 10;
  if (kind == 6) return "'" + randomDatum(random, 2);
  if (kind > 6) return std::array{"x", "y", "xy"}[kind - 7];
  const std::string operand = randomExpression(random, depth - 1);
  if (kind < 3) return std::array{"(HEAD ", "(TAIL ", "(ATOM "}[kind] + operand + ")";
  const std::string other = random() % 4 == 0 ? operand : randomExpression(random, depth - 1);
  return (kind == 3 ? "(EQUAL " : "(CONS ") + operand + " " + other + ")";
}

TEST(Direct, AgreesWithRandomListMachines) {
  std::mt19937_64 random(1);
  int values = 0;
  int errors = 0;
  for (int round = 0; round < 400; ++round) {
    std::string text = "read x, y;\n";
    for (auto commands = random() % 4; commands > 0; --commands) {
      if (random() % 2 == 0) text += "if " + randomExpression(random, 1) + " then ";
      text += std::array{"x := ", "y := ", "xy := "}[random() % 3];
      text += randomExpression(random, 2) + ";\n";
    }
    const auto source = listProgram(text + "return " + randomExpression(random, 2));
    const std::vector inputs = {datumOf(randomDatum(random, 4)), datumOf(randomDatum(random, 3))};
    const auto expected = listmachine::run(source, inputs);
    const bool halts = expected.outcome == Outcome::Value;
    ASSERT_EQ(directly(source, inputs), halts ? toString(expected.value) : "undefined")
        << listmachine::print(source) << toString(inputs[0]) << " " << toString(inputs[1]);
    ++(halts ? values : errors);
  }
  EXPECT_GT(values, 150);
  EXPECT_GT(errors, 50);
}

TEST(Direct, AppendIsSmallAndGoesBackToLisp0) {
  const auto append =
      listmachine::fromLisp0(lisp0::parse(Source::fromFile("samples/append.lisp0")));
  const Compiled<Program> compiled = direct::fromList(append.program);
  Program machine = compiled.program;
  EXPECT_EQ(compiled.map.origins.size(), machine.commands.size());
  const Tape tape = parseTape(Source("tape", "((A,B,C),(D,E,F))"), machine.alphabet);

  Table table = fold(machine);
  for (Transition& transition : table.transitions) transition.weight = 1;
  const auto result = runStepByStep(table, tape);
  EXPECT_EQ(printAroundHead(result.value, machine.alphabet), "[(]A,B,C,D,E,F)");
  EXPECT_LE(table.stateCount(), 10'000);
  EXPECT_LE(static_cast<std::uint64_t>(result.steps.count), 5'000'000);

  const auto back = lisp0::run(toLisp0(machine, TapeView::Symbols).program,
                               listOfTape(tape, machine.alphabet, machine.alphabet.size()));
  EXPECT_EQ(printTape(*tapeOfList(back.value, machine.alphabet), machine.alphabet),
            "(A,B,C,D,E,F)");
}

}  // namespace
}  // namespace ctchain::turing
