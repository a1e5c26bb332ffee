#include <gtest/gtest.h>

#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"
#include "theory/mu/json.hpp"
#include "theory/mu/library.hpp"
#include "theory/mu/parse.hpp"
#include "theory/mu/print.hpp"
#include "theory/mu/run.hpp"

namespace ctchain::mu {
namespace {

Program read(const std::string& text) {
  Warnings ignored;
  return parse(Source("a.mu", text), ignored);
}

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

Natural valueOf(const Program& program, const std::vector<Natural>& inputs) {
  const Result<Natural> result = run(program, inputs);
  EXPECT_EQ(result.outcome, Outcome::Value) << result.reason;
  return result.value;
}

TEST(Mu, ReadsEverySpellingOfAFamilyAsTheSameFunction) {
  for (const char* text :
       {"f = Pr[id_1^1, Cn[s, id_3^3]];", "f := PR(id, S(id(3, 3)))\nf(2, 3)",
        "import Pr, const;\ndef f(2) = Pr[id₁¹; comp(suc, proj 2 3)]; print f(f(1, 2), 3);"}) {
    EXPECT_EQ(print(read(text)), "f = Pr[id_1^1, Cn[s, id_3^3]]\n") << text;
  }
  for (const char* text : {"f = min(rec(3, proj 0 2))", "f = μ(rho[const_3; pi[2; 1]]) % least"}) {
    EXPECT_EQ(print(read(text)), "f = mu[rho[3; pi[2; 1]]]\n") << text;
  }
}

TEST(Mu, GivesTheStepItsArgumentsInTheOrderOfItsFamily) {
  const auto picks = [](const char* word, int position, const std::vector<Natural>& inputs) {
    return valueOf(
        read(std::string("f = ") + word + "[70, id(3, " + std::to_string(position) + ")]"), inputs);
  };
  EXPECT_EQ(picks("Pr", 1, {9, 5}), 9);
  EXPECT_EQ(picks("Pr", 2, {9, 5}), 4);
  EXPECT_EQ(picks("Pr", 3, {9, 5}), 70);
  EXPECT_EQ(picks("rec", 1, {5, 9}), 4);
  EXPECT_EQ(picks("rec", 2, {5, 9}), 70);
  EXPECT_EQ(picks("rec", 3, {5, 9}), 9);
}

TEST(Mu, CountsSumsAndProductsExactlyWithoutCountingThemOut) {
  const std::vector<Natural> inputs = {power(10, 12), power(10, 9)};
  const Result<Natural> sum = run(withLibrary("f = add"), inputs);
  EXPECT_EQ(toString(sum.value), "1001000000000");
  EXPECT_EQ(toString(sum.steps), "2000000001");
  const Result<Natural> product = run(withLibrary("f = mul"), inputs);
  EXPECT_EQ(product.value, power(10, 21));
  EXPECT_EQ(toString(product.steps), "2000000000003000000001");
}

TEST(Mu, HasALibraryThatAgreesWithArithmetic) {
  const auto apply = [](const std::string& function, const std::vector<Natural>& inputs) {
    return valueOf(withLibrary("f = " + function), inputs);
  };
  for (const Natural& x : {Natural(0), Natural(6), Natural(7), Natural(1'000'003)}) {
    const Natural y = 7;
    EXPECT_EQ(apply("sub", {x, y}), x - y);
    EXPECT_EQ(apply("div", {x, y}), x / y);
    EXPECT_EQ(apply("mod", {x, y}), x % y);
    EXPECT_EQ(apply("lt", {x, y}), x < y ? 1 : 0);
    EXPECT_EQ(apply("left(couple)", {x, y}), x);
    EXPECT_EQ(apply("right(couple)", {y, x}), x);
  }
  EXPECT_EQ(apply("pair", {2, 3}), pair(2, 3));
  EXPECT_EQ(apply("first", {40}), 2);
  EXPECT_EQ(apply("second", {40}), 3);
}

TEST(Mu, HasNoValueIfAnUnusedOperandHasNone) {
  const Program program = read("never = Mn[Cn[s, id_2^2]]\nf = Cn[0, never]");
  const std::vector<Natural> inputs = {1};
  const Result<Natural> result = run(program, inputs);
  EXPECT_EQ(result.outcome, Outcome::Undefined);
  EXPECT_EQ(program[idAt<ExpressionId>(*result.place)].form, Form::Minimisation);
}

TEST(Mu, NamesThePlaceAndCauseOfAnError) {
  EXPECT_EQ(errorIn("f = Cn[s, 1, 2]"), "1:5: the outer function takes 1 argument, but is given 2");
  EXPECT_EQ(errorIn("f = Cn[0, s, id_1^2]"),
            "1:5: inner function 2 takes 2 arguments, but those before it take 1 argument");
  EXPECT_EQ(errorIn("f = Pr[s, id_1^2]"),
            "1:5: the base takes 1 argument and the step takes 2 arguments, but the step must take "
            "two more");
  EXPECT_EQ(errorIn("f(2) = s"), "1:1: its definition takes 1 argument, not 2");
  EXPECT_EQ(errorIn("f = s\nf = s"), "2:1: f is defined twice");
  EXPECT_TRUE(errorIn("f = id_0^2").starts_with("1:5: a projection must pick"));
  EXPECT_TRUE(errorIn("f = Cn[s, f]").starts_with("1:11: f is not defined"));
  EXPECT_TRUE(errorIn("f = R(s, s)").starts_with("1:5: R(f, g) is used with three orders"));
  EXPECT_TRUE(errorIn("f = Pr[0, 1]\ng = min(f)")
                  .starts_with("2:5: min acts on the first argument, but Pr on line 1"));
  EXPECT_TRUE(errorIn("f = s s").starts_with("1:7: this is neither a definition nor a call"));
  EXPECT_TRUE(
      errorIn("import sum; f = s").starts_with("1:8: expected a function that is built in"));
}

TEST(Mu, PrintsADefinitionThatTookABuiltInWordUnderAnotherName) {
  const Program program = read("s = Cn[succ, succ]\nf = Cn[s, succ]");
  EXPECT_EQ(print(program), "s' = Cn[s, s]\nf = Cn[s', s]\n");
  EXPECT_EQ(valueOf(read(print(program)), {0}), 3);
}

TEST(Mu, IsReadBackFromJson) {
  const Program program = read("one(2) = 1\nf = mu[rho[succ; chi[one; pi[3; 1], 5]]]");
  EXPECT_EQ(print(fromJson(readJson, jsonOf(program))), print(program));
  EXPECT_THROW(fromJson(readJson, R"({"family": "last", "definitions": [{"name": "f", "body": 1}],
      "expressions": [{"op": "minimisation", "operands": [1]}]})"),
               InputError);
}

}  // namespace
}  // namespace ctchain::mu
