#include <gtest/gtest.h>

#include "regmachine/urm/json.hpp"
#include "regmachine/urm/parse.hpp"
#include "regmachine/urm/print.hpp"
#include "regmachine/urm/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::urm {
namespace {

constexpr const char* sum = "1: J(2, 3, 5)\n2: S(1)\n3: S(3)\n4: J(1, 1, 1)\n";

Program read(const std::string& text) {
  Warnings ignored;
  return parse(Source("a.urm", text), ignored);
}

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

std::string warningsOf(const std::string& text) {
  Warnings warnings;
  parse(Source("a.urm", text), warnings);
  std::string all;
  for (const Diagnostic& warning : warnings)
    all += std::to_string(warning.line) + ": " + warning.message;
  return all;
}

TEST(Urm, ReadsEverySpellingAsTheSameProgram) {
  for (const char* text : {sum, "J(2,3,99) S(1) S(3) J(1,1,1)", "j 2 3 0\ns 1\ns 3 % up\nj 1,1,1",
                           "0 : I(2, 3, 4)\n1 : S(1)\n2 : S(3)\n3 : I(1, 1, 0)",
                           "PROG add:\n1. Jump 2 3 5\n2. Succ 1\n3. SUCC 3\n4. jump 1 1 1\n;;",
                           "I₁ J(R2,R3,5)\nI₂ S(R1)\nI₃ S(R3)\nI₄ J(R1,R1,I1)"}) {
    EXPECT_EQ(print(read(text)), sum) << text;
  }
  EXPECT_EQ(print(read("Zero 2\nCopy 0 2\nC(2, 1)\nhalt")),
            "1: Z(2)\n2: T(0, 2)\n3: T(2, 1)\n4: HALT\n");
}

TEST(Urm, CountsEveryInstructionOfALongRun) {
  const std::vector<Natural> inputs = {5, power(10, 20)};
  const Result<Natural> result = run(read(sum), inputs);
  EXPECT_EQ(toString(result.value), "100000000000000000005");
  EXPECT_EQ(toString(result.steps), "400000000000000000001");
}

TEST(Urm, TakesAnInputInAnyRegisterButR0) {
  const std::vector<Natural> inputs = {5, 9, 2, 77};
  EXPECT_EQ(run(read(sum), inputs).value, 12);
  EXPECT_EQ(run(read("T(0, 1)"), inputs).value, 0);
  EXPECT_EQ(run(read(""), inputs).value, 5);
  EXPECT_EQ(likelyInputs(read(sum)), 2);
}

TEST(Urm, TakesNoStepToHalt) {
  EXPECT_EQ(run(read("HALT S(1)"), {}).steps.count, 0);
  EXPECT_EQ(run(read("S(1) HALT S(1)"), {}).steps.count, 1);
}

TEST(Urm, NeverHaltsIfItCountsPastItsGoal) {
  const std::vector<Natural> inputs = {0, 3, 4};
  EXPECT_EQ(run(read(sum), inputs).outcome, Outcome::Undefined);
}

TEST(Urm, WarnsWhereAnotherToolWouldReadItOtherwise) {
  EXPECT_EQ(warningsOf(sum), "");
  EXPECT_TRUE(warningsOf("1: Z(1)\n1: S(1)\n2: S(1)").starts_with("2: this is instruction 2"));
  EXPECT_TRUE(warningsOf("S(1)\nS(0)").starts_with("2: R0 is an ordinary register"));
  EXPECT_TRUE(warningsOf("S(1)\nJ(1, 2, 0)").starts_with("2: instructions count from 1"));
}

TEST(Urm, NamesThePlaceAndCauseOfAnError) {
  EXPECT_EQ(errorIn("S 1\nJ 1 2\n3 S 1"),
            "2:1: this instruction lacks the number of an instruction to jump to (it is written "
            "J(m, n, q))");
  EXPECT_EQ(errorIn("S 1 2\nS 1"),
            "1:5: this instruction has too many operands (it is written S(n))");
  EXPECT_EQ(errorIn("Z(1, 2)"), "1:4: expected ')', but found ',' (it is written Z(n))");
  EXPECT_EQ(errorIn("S(99999999999)"), "1:3: the last register is R100000");
  EXPECT_TRUE(errorIn("S(1)\nP(1)").starts_with("2:1: expected an instruction"));
}

TEST(Urm, IsReadBackFromJson) {
  const Program program = read("Z(0) T(3, 1) HALT J(1, 2, 9) S(2)");
  EXPECT_EQ(fromJson(readJson, jsonOf(program)), program);
  EXPECT_THROW(fromJson(readJson, R"({"instructions": [{"op": "zero", "registers": []}]})"),
               InputError);
}

}  // namespace
}  // namespace ctchain::urm
