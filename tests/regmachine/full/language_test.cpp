#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "regmachine/full/json.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/full/print.hpp"
#include "regmachine/full/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::regmachine {
namespace {

Program parsed(const std::string& text) { return parse(Source("a.rm", text)); }

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { parsed(text); });
}

std::string jsonErrorIn(const std::string& instruction) {
  return inputErrorOf([&] { fromJson(readJson, "{\"instructions\": [\n" + instruction + "]}"); });
}

std::string answer(const std::string& text) {
  const auto result = run(parsed(text), {});
  return result.outcome == Outcome::Value ? toString(result.value) : "undefined";
}

void expectRoundTrips(const Program& program) {
  EXPECT_TRUE(parsed(print(program)) == program) << print(program);
  EXPECT_TRUE(fromJson(readJson, jsonOf(program)) == program) << print(program);
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string whole;
  for (std::size_t i = 0; i < times; ++i) whole += text;
  return whole;
}

Expression randomExpression(std::mt19937& random, int depth) {
  if (depth == 0 || random() % 4 == 0) {
    return random() % 2 == 0 ? Expression::of(Natural(random() % 5))
                             : Expression::of(flow::Variable{});
  }
  const auto op = idAt<Operator>(random() % indexOf(Operator::Equal));
  Expression left = randomExpression(random, depth - 1);
  if (op == Operator::First || op == Operator::Second) return Expression::of(op, std::move(left));
  return Expression::of(op, std::move(left), randomExpression(random, depth - 1));
}

Natural evaluate(const Expression& expression, const Natural& x) {
  if (!expression.isOperation()) return expression.isConstant() ? expression.constant : x;
  const Natural left = evaluate(expression.operands.front(), x);
  return Language::apply(expression.op, left, evaluate(expression.operands.back(), x));
}

const char* const gcd = R"(read x, y;
  1: if x = y goto 7 else 2   2: if x < y goto 5 else 3
  3: x := x - y   4: goto 1   5: y := y - x   6: goto 1   7: return x)";

TEST(RegisterMachine, ShowsEachSnapshotAndCountsEachCommand) {
  const Natural inputs[] = {5, 10};
  std::string seen;
  const auto result = run(parsed(gcd), inputs, {.observer = [&](const Snapshot& snapshot) {
                            seen += std::to_string(numberOf(snapshot.label)) + "/" +
                                    toString(snapshot.variables[1]) + " ";
                          }});
  EXPECT_EQ(seen, "1/10 2/10 5/10 6/5 1/5 7/5 ");
  EXPECT_EQ(toString(result.value), "5");
  EXPECT_EQ(toString(result.steps), "6");
}

TEST(RegisterMachine, KeepsToAStepLimit) {
  const Natural inputs[] = {5, 10};
  EXPECT_EQ(run(parsed(gcd), inputs, {.maxSteps = 6}).outcome, Outcome::Value);
  const auto cut = run(parsed(gcd), inputs, {.maxSteps = 5});
  EXPECT_EQ(cut.outcome, Outcome::Unknown);
  EXPECT_EQ(cut.resource, Resource::Steps);
  EXPECT_EQ(cut.place, 6U);
  EXPECT_EQ(toString(run(parsed("1: x := x + 1; goto 1"), {}, {.maxSteps = 10001}).steps), "10001");
}

TEST(RegisterMachine, FollowsTheUsualPrecedence) {
  EXPECT_EQ(answer("return 2 + 3 * 4 ** 2"), "50");
  EXPECT_EQ(answer("return 2 ^ 3 ^ 2"), "512");
  EXPECT_EQ(answer("return 20 - 5 - 3"), "12");
  EXPECT_EQ(answer("return (100 div 7) MOD 5 × 2"), "8");
  EXPECT_EQ(answer("return 9223372036854775807 + 9223372036854775807"), "18446744073709551614");
  EXPECT_EQ(answer("return pair(first(88), second(88) + 1)"), "176");
}

TEST(RegisterMachine, HasEveryRelation) {
  const std::pair<std::string, std::string> relations[] = {
      {"=", "010"}, {"≠", "101"}, {"<", "100"}, {"≤", "110"}, {">", "001"}, {"≥", "011"}};
  for (const auto& [relation, expected] : relations) {
    for (const std::string offset : {"0", "2 ** 100"}) {
      std::string answers;
      for (const std::string left : {"1", "2", "3"}) {
        answers += answer(fmt::format("if {0} + {1} {2} {1} + 2 then return 1; return 0", left,
                                      offset, relation));
      }
      EXPECT_EQ(answers, expected) << relation;
    }
  }
  EXPECT_EQ(answer("if (((1) + 1) * 2 = (4)) then return 1; return 0"), "1");
  EXPECT_EQ(answer("if (1 + 1) * 2 = 5 then return 1; return 0"), "0");
}

TEST(RegisterMachine, SettlesWhatTheReportLeavesOpen) {
  EXPECT_EQ(answer("return x"), "0");
  EXPECT_EQ(answer("return 3 - 5"), "0");
  EXPECT_EQ(answer("return 0 ** 0"), "1");
  for (const char* text : {"return 1 DIV 0", "return 1 MOD 0", "return first(0)",
                           "return second(0)", "x := 1", "if 1 = 2 then return 1"}) {
    EXPECT_EQ(answer(text), "undefined") << text;
  }
}

TEST(RegisterMachine, NoticesARepeatedStateAndNoOther) {
  EXPECT_EQ(answer("repeat x := (x + 1) MOD 1000 until x = 1000; return x"), "undefined");
  EXPECT_EQ(answer("repeat x := (x + 1) MOD 10; if x = 0 then y := y + 1 until y = 999; return y"),
            "999");
}

TEST(RegisterMachine, TakesOperatorWordsAsNamesWhereThatIsClear) {
  const std::string text =
      "first := 88 second := first(first) div := second mod := div mod 3 "
      "return := mod return return";
  EXPECT_EQ(answer(text), "2");
  expectRoundTrips(parsed(text));
}

TEST(RegisterMachine, RandomExpressionsReadBackAndHaveTheValueOfTheirTree) {
  std::mt19937 random(1);
  const Natural inputs[] = {3};
  for (int i = 0; i < 500; ++i) {
    const Expression expression = randomExpression(random, 3);
    const Program program{
        {"X"}, 1, {Assign{{}, expression}, Return{Expression::of(flow::Variable{})}}};
    expectRoundTrips(program);
    if (print(program).find("**") != std::string::npos) continue;
    Result<Natural> expected;
    recordEnding(expected, [&] { expected.value = evaluate(expression, inputs[0]); });
    const auto result = run(program, inputs);
    EXPECT_EQ(result.outcome, expected.outcome) << print(program);
    EXPECT_TRUE(result.value == expected.value) << print(program);
  }
}

TEST(RegisterMachine, PrintsAHugeConstantAsAnExpressionOfItsValue) {
  const Natural huge = pair(23, 63621);
  const Program program{
      {},
      0,
      {Return{Expression::of(Operator::Power, Expression::of(huge), Expression::of(Natural(2)))}}};
  EXPECT_TRUE(run(parsed(print(program)), {}).value == huge * huge);
  EXPECT_TRUE(fromJson(readJson, jsonOf(program)) == program);
}

TEST(RegisterMachine, LimitsTheDepthOfChainsAndParentheses) {
  const auto texts = [](std::size_t depth) {
    return std::vector{"return 1" + repeated(" + 1", depth), "return 1" + repeated(" ** 1", depth),
                       "return " + repeated("pair(0, ", depth) + "0" + repeated(")", depth),
                       "return " + repeated("(1 - ", depth) + "0" + repeated(")", depth)};
  };
  for (const std::string& text : texts(maxNesting)) expectRoundTrips(parsed(text));
  EXPECT_EQ(answer(texts(maxNesting)[0]), "2001");
  for (const std::size_t depth : {maxNesting + 1, 20 * maxNesting}) {
    for (const std::string& text : texts(depth)) {
      EXPECT_NE(errorIn(text).find("nested more than 2000"), std::string::npos);
    }
  }
  const std::string deep = repeated(R"({"op": "first", "args": [)", maxNesting + 1) +
                           R"({"var": "X"})" + repeated("]}", maxNesting + 1);
  EXPECT_NE(jsonErrorIn(R"({"op": "return", "value": )" + deep + "}").find("nested more than 2000"),
            std::string::npos);
}

TEST(RegisterMachine, NamesThePlaceAndCauseOfAFault) {
  EXPECT_EQ(errorIn("x = 1"),
            "1:3: expected ':=', but found '=' (an assignment is written X := ...)");
  EXPECT_EQ(errorIn("x := 4 / 2"),
            "1:8: expected an operator, but found '/' (division is written DIV)");
  EXPECT_EQ(errorIn("return frist(x)"), "1:8: frist is not a function (did you mean first?)");
  EXPECT_EQ(errorIn("while x do x := 0"),
            "1:9: expected a relation, one of = ≠ < ≤ > ≥, but found 'do'");
  EXPECT_TRUE(errorIn("return 2x").ends_with("(a product is written with *)"));
  EXPECT_TRUE(errorIn("return [x + 1] DIV 2").ends_with("here write ( and ))"));
  EXPECT_TRUE(errorIn("x := 1; halt").ends_with("(this machine ends with: return X)"));
  EXPECT_TRUE(errorIn("begin x := 1 end").ends_with("(commands are grouped with [ and ])"));
  EXPECT_TRUE(errorIn("return x < 1").starts_with("1:10: a relation can only be a test"));
}

TEST(RegisterMachine, ValidatesJson) {
  EXPECT_EQ(jsonErrorIn(R"({"op": "if", "test": {"var": "X"}, "then": 1, "else": 1})"),
            "2:22: a test must be a relation");
  EXPECT_EQ(jsonErrorIn(R"({"op": "return", "value": {"op": "eq", "args": []}})"),
            "2:27: a relation can only be a test");
  EXPECT_EQ(jsonErrorIn(R"({"op": "return", "value": {"op": "add", "args": []}})"),
            "2:49: \"add\" takes two arguments");
  EXPECT_TRUE(jsonErrorIn(R"({"op": "return", "value": {"const": "ten"}})")
                  .starts_with("2:37: in this constant"));
}

TEST(RegisterMachine, WarnsOfAMisspeltVariable) {
  Warnings warnings;
  parse(Source("a.rm", "read count; return cuont"), warnings);
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_EQ(warnings[0].column, 20U);
  EXPECT_EQ(warnings[0].hint, "did you mean COUNT?");
}

}  // namespace
}  // namespace ctchain::regmachine
