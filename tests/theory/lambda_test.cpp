#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>
#include <string>

#include "lisp0/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"
#include "tests/theory/outcomes.hpp"
#include "theory/equations/parse.hpp"
#include "theory/lambda/from_equations.hpp"
#include "theory/lambda/json.hpp"
#include "theory/lambda/parse.hpp"
#include "theory/lambda/print.hpp"
#include "theory/lambda/run.hpp"
#include "theory/lambda/to_lisp0.hpp"

namespace ctchain::lambda {
namespace {

using theory::repeated;

constexpr Strategy allStrategies[] = {Strategy::ByNeed, Strategy::ByName, Strategy::ByValue,
                                      Strategy::Normal};
const std::string omega = "((λy. y y) (λy. y y))";
const std::string fix = "(λh. (λx. h (x x)) (λx. h (x x)))";

Program read(const std::string& text) { return parse(Source("a.lam", text)); }
std::string reprinted(const std::string& text) { return printOnOneLine(read(text)); }

std::string reduced(const std::string& text, Strategy strategy, Count maxSteps = 100'000) {
  const lambda::Run result = run(read(text), strategy, {.maxSteps = maxSteps});
  return result.outcome == Outcome::Value ? printOnOneLine(result.value)
                                          : theory::wordFor(result.outcome);
}

std::string runCompiled(const lisp0::Program& program,
                        const std::vector<lisp0::Datum>& inputs = {}) {
  const auto result = lisp0::run(program, lisp0::listOf(inputs), {.maxSteps = 5'000'000});
  if (result.outcome == Outcome::Value && !valueOf(result.value)) return toString(result.value);
  return theory::answerOf({result, valueOf(result.value).value_or(Value())});
}

// The answer, if the compiled term gives the same.
std::string answer(const std::string& text, Strategy strategy = Strategy::ByNeed) {
  const std::string own = reduced(text, strategy);
  const std::string compiled = runCompiled(toLisp0(read(text), strategy).program);
  return own == compiled ? own : own + ", but in LISP0: " + compiled;
}

std::string trace(const std::string& text, Strategy strategy) {
  std::string seen;
  run(read(text), strategy, {.observer = [&](const Snapshot& now) {
        if (now.rule != Rule::None)
          seen += fmt::format("{} {}; ", "-abdc"[indexOf(now.rule)], now.term);
      }});
  return seen;
}

TEST(LambdaText, SugarAndParentheses) {
  EXPECT_EQ(reprinted("\\x, y z. x(y, z)(+(y, 1))"), "λx. λy. λz. x y z (y + 1)");
  EXPECT_EQ(reprinted("λx. (λy. x+y)+5"), "λx. (λy. x + y) + 5");
  EXPECT_EQ(reprinted("let f = (*) in f 2 λx. x"), "(λf. f 2 (λx. x)) (λx. λy. x * y)");
  EXPECT_EQ(reprinted("(1 - (2 - 3)) * (2^3)^4"), "(1 - (2 - 3)) * (2 ^ 3) ^ 4");
  EXPECT_EQ(reprinted("λtrue, and, not, pair. and (not true) pair"),
            "λtrue. λand. λnot. λpair. and (not true) pair");
}

TEST(LambdaText, WarnsOfFreeVariablesAndJoinedLetters) {
  Warnings warnings;
  EXPECT_EQ(printOnOneLine(parse(Source("a.lam", "λy, succ. yy suc"), warnings)),
            "λy. λsucc. y y suc");
  ASSERT_EQ(warnings.size(), 2U);
  EXPECT_EQ(warnings[0].message, "'yy' is read as y y");
  EXPECT_EQ(warnings[1].message + warnings[1].hint, "'suc' is a free variabledid you mean 'succ'?");
}

TEST(LambdaText, JoinedParametersAreSplitWhereTheBodyNeedsThat) {
  EXPECT_EQ(reprinted("λxyz.xz(yz)"), reprinted("λx y z. x z (y z)"));
  EXPECT_EQ(reprinted("λnfx.f(nfx)"), reprinted("λn f x. f (n f x)"));
  EXPECT_EQ(reprinted("(λfx.fx) (λfx.x)"), reprinted("(λf x. f x) (λf x. x)"));
  EXPECT_EQ(answer("(λxyz.xz(yz)) (λxy.x) (λxy.x) 3"), "3");
  for (const std::string whole : {"λxy. xy", "λn. λnext. n", "λx1. x", "λacc. a", "λxy. xz"})
    EXPECT_EQ(reprinted(whole), whole);
  EXPECT_EQ(reprinted("λxs, y. x"), "λxs1. λy. x");
  Warnings warnings;
  parse(Source("a.lam", "λxy.x"), warnings);
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_EQ(warnings[0].message, "'xy' is read as the parameters x y");
}

TEST(LambdaText, AFreeVariableStaysFreeWhenPrinted) {
  EXPECT_EQ(reprinted("let xy = 1 in x xy xy1"), "(λxy2. x xy2 xy1) 1");
  EXPECT_EQ(reduced("(λf. λx. λy. f x) xy", Strategy::Normal), "λx1. λy. xy x1");
  EXPECT_EQ(reprinted("(λx. x) (λy. xy) x"), "(λx. x) (λy. xy) x");
}

TEST(LambdaText, FaultsHaveTheirPlace) {
  const auto error = [](const std::string& text) { return inputErrorOf([&] { read(text); }); };
  EXPECT_EQ(error("(λx. x))"), "1:8: this ')' closes nothing");
  EXPECT_EQ(error("((λx. x)"), "1:1: this '(' is never closed");
  EXPECT_EQ(error("λ. x"), "1:2: expected a parameter, but found '.'");
  EXPECT_EQ(error("(1, 2)"), "1:1: these arguments follow no function");
  EXPECT_EQ(error("λx. x +"), "1:8: expected a term, but found the end of the text");
  EXPECT_EQ(error("2 * -1"), "1:5: '-' takes two operands (there are no negative numbers)");
}

TEST(LambdaText, TextAndJsonReadBack) {
  const Program program = parse(Source::fromFile("samples/church.lam"));
  EXPECT_EQ(print(read(print(program))), print(program));
  EXPECT_EQ(print(fromJson(readJson, jsonOf(program))), print(program));
}

TEST(Lambda, EveryStrategyGivesTheSameConstants) {
  for (const Strategy strategy : allStrategies) {
    for (const auto& [text, value] : theory::operatorCases)
      EXPECT_EQ(answer(text, strategy), value) << text;
    EXPECT_EQ(answer("(λx. ((λx. x+x)5) + x + (λx. x*x)3)4", strategy), "23");
    EXPECT_EQ(answer("(λt. t t t (λn. n + 1) 0) (λf, x. f (f x))", strategy), "16");
    for (const std::string wrong :
         {"5 3", "(λx. x) + 1", "(λx. x) = (λx. x)", "if λx. x then 1 else 2"}) {
      EXPECT_EQ(answer(wrong, strategy), "undefined") << wrong;
    }
  }
}

TEST(Lambda, AnInputTooManyIsToldFromAFaultInTheTerm) {
  const auto reason = [](const std::string& text) {
    const Program inputs[] = {read("1"), read("2")};
    return runOnInputs(applied(read(text), inputs), 2, Strategy::ByNeed).reason;
  };
  EXPECT_EQ(reason("λx. x"),
            "the constant 1 is no function: the term takes 1 input here, but was given 2");
  EXPECT_EQ(reason("λx, y. x y"), "the constant 1 is no function");
}

TEST(Lambda, OnlyCallByValueEvaluatesAnUnusedArgument) {
  for (const Strategy strategy : allStrategies) {
    EXPECT_EQ(answer("(λx. 1 + 2) " + omega, strategy),
              strategy == Strategy::ByValue ? "undefined" : "3");
  }
}

TEST(Lambda, ArgumentsAreEvaluatedOnceAnyNumberOfTimesOrAtMostOnce) {
  const Program program = parse(Source::fromFile("samples/arguments.lam"));
  const auto evaluations = [&](Strategy strategy) {
    std::string counts;
    for (const ArgumentUse& use : run(program, strategy).arguments)
      counts += fmt::format("{}/{} ", use.evaluated, use.passed);
    return counts;
  };
  EXPECT_EQ(evaluations(Strategy::ByValue), "1/1 1/1 ");
  EXPECT_EQ(evaluations(Strategy::ByName), "3/1 0/1 ");
  EXPECT_EQ(evaluations(Strategy::ByNeed), "1/1 0/1 ");
}

TEST(Lambda, CallByNeedSharesAlsoWhenCompiled) {
  const std::string text =
      "(λd. " + repeated("d (", 40) + "1" + std::string(40, ')') + ") (λx. x + x)";
  EXPECT_EQ(answer(text, Strategy::ByNeed), "1099511627776");
  EXPECT_EQ(answer(text, Strategy::ByName), "unknown");
}

TEST(Lambda, TracesAreTheReportsReductions) {
  const std::string text = "(λx. x + 5) ((λy. y * y) 3)";
  EXPECT_EQ(trace(text, Strategy::ByValue),
            "b (λx. x + 5) (3 * 3); d (λx. x + 5) 9; b 9 + 5; d 14; ");
  EXPECT_EQ(trace(text, Strategy::ByName), "b (λy. y * y) 3 + 5; b 3 * 3 + 5; d 9 + 5; d 14; ");
  EXPECT_EQ(trace("(λx. x * x) (1 + 1 + 1)", Strategy::ByNeed),
            "b (1 + 1 + 1) * (1 + 1 + 1); d (2 + 1) * (2 + 1); d 3 * 3; d 9; ");
  EXPECT_EQ(trace("if 5 + 6 = 11 then 13 else 14", Strategy::Normal),
            "d if 11 = 11 then 13 else 14; d if true then 13 else 14; c 13; ");
  EXPECT_EQ(trace("(λx. 2 + (λy. x + y) 5) (y + 1)", Strategy::Normal),
            "a (λx. 2 + (λy1. x + y1) 5) (y + 1); b 2 + (λy1. y + 1 + y1) 5; b 2 + (y + 1 + 5); ");
}

TEST(Lambda, OnlyNormalOrderGoesInsideAnAbstraction) {
  const std::string power = "(λf, x. f (f x)) (λf, x. f (f x))";
  EXPECT_EQ(reduced(power, Strategy::Normal), "λx. λx1. x (x (x (x x1)))");
  EXPECT_EQ(reduced(power, Strategy::ByName), "λx. (λf. λx. f (f x)) ((λf. λx. f (f x)) x)");
  EXPECT_EQ(reduced("λx. if x then 1 / 0 else 2 + 2", Strategy::Normal),
            "λx. if x then 1 / 0 else 4");
  EXPECT_EQ(runCompiled(toLisp0(read(power), Strategy::ByNeed).program), "FUNCTION");
  EXPECT_THROW(toLisp0(read("λx. y"), Strategy::ByNeed), InputError);
}

std::string randomTerm(std::mt19937& random, int depth) {
  const char* names[] = {"x", "y", "x1"};
  std::string name = names[random() % 3];
  const unsigned kind = depth == 0 ? 0 : random() % 7;
  if (kind == 0) return name;
  const std::string first = randomTerm(random, depth - 1);
  return kind <= 3 ? "(λ" + name + ". " + first + ")"
                   : "(" + first + " " + randomTerm(random, depth - 1) + ")";
}

std::string withoutBoundNames(Program program) {
  for (std::size_t i = 0; i < program.expressions.size(); ++i) {
    Expression& part = program.expressions[idAt<ExpressionId>(i)];
    if (part.index != freeVariable) part.name = std::to_string(part.index);
  }
  return printOnOneLine(program);
}

TEST(LambdaText, RandomTermsWithAWordOfTheirLettersReadBack) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    Program term = read(randomTerm(random, 6));
    for (std::size_t i = 0; i < term.expressions.size(); ++i) {
      std::string& name = term.expressions[idAt<ExpressionId>(i)].name;
      if (name == "x1") name = "xy";
    }
    ASSERT_EQ(withoutBoundNames(read(print(term))), withoutBoundNames(term)) << print(term);
  }
}

// If a name captured a variable, the printed term would be another term, with another normal form.
TEST(Lambda, EveryTermInATraceHasTheSameNormalForm) {
  std::mt19937 random(3);
  int renamings = 0;
  for (int i = 0; i < 1500; ++i) {
    std::vector<Snapshot> seen;
    const auto observer = [&](const Snapshot& now) { seen.push_back(now); };
    const lambda::Run whole =
        run(read(randomTerm(random, 6)), Strategy::Normal, {.maxSteps = 20, .observer = observer});
    if (whole.outcome != Outcome::Value) continue;
    for (const Snapshot& step : seen) {
      if (step.term.ends_with("…")) continue;
      renamings += step.rule == Rule::Alpha ? 1 : 0;
      ASSERT_EQ(withoutBoundNames(run(read(step.term), Strategy::Normal, {.maxSteps = 100}).value),
                withoutBoundNames(whole.value))
          << seen.front().term;
    }
  }
  EXPECT_GT(renamings, 100);
}

TEST(Lambda, ADivergingTermRepeatsItselfOrEndsByItsBudget) {
  for (const Strategy strategy : allStrategies) {
    EXPECT_EQ(reduced("1 + " + omega, strategy), "undefined");
    EXPECT_EQ(reduced("(λx. x x 0) (λx, n. x x (n + 1))", strategy, 3000), "unknown");
  }
  EXPECT_EQ(reduced(fix + " (λf, n. f n) 0", Strategy::ByNeed), "undefined");
  // Here the same redex comes again, but inside a result that is already an abstraction.
  EXPECT_EQ(reduced("(λr. r r) (λr, x. x (r r (λy. 7)))", Strategy::Normal), "λx. x 7");
}

TEST(Lambda, DeepTermsCostNoStack) {
  constexpr std::size_t depth = 30'000;
  const std::string nested =
      "(λs. " + repeated("s (", depth) + "0" + std::string(depth, ')') + ") (λn. n + 1)";
  const Program program = read(print(read(nested)));
  for (const Strategy strategy : allStrategies)
    EXPECT_EQ(printOnOneLine(run(program, strategy).value), "30000");
  EXPECT_EQ(answer("0" + repeated(" + 1", 1000)), "1000");
  EXPECT_EQ(reduced(repeated("λx. ", depth) + "x", Strategy::Normal),
            repeated("λx. ", depth) + "x");
}

TEST(LambdaToLisp0, ArithmeticIsThatOfNatural) {
  for (std::size_t index = 0; index <= indexOf(theory::Operator::GreaterOrEqual); ++index) {
    const auto op = idAt<theory::Operator>(index);
    const std::string operands = theory::operandCount(op) == 1 ? "x" : "x, y";
    const lisp0::Program program =
        toLisp0(read(fmt::format("λx, y. {}({})", theory::symbolOf(op), operands)),
                Strategy::ByNeed)
            .program;
    for (const Natural x : {0, 1, 2, 3, 6, 7, 8, 13, 255, 256, 1000}) {
      for (const Natural y : {0, 1, 2, 3, 5, 7, 8, 12, 13}) {
        Result<Value> expected;
        recordEnding(expected, [&] { expected.value = theory::apply(op, x, y); });
        ASSERT_EQ(runCompiled(program, {datumOf(x), datumOf(y)}), theory::answerOf(expected))
            << toString(x) << theory::symbolOf(op) << toString(y);
      }
    }
  }
}

TEST(EquationsToLambda, MeanTheSameUnderEveryStrategy) {
  std::string many = "f0(all) = f1(all + 1)";
  for (int i = 1; i < 30; ++i) many += fmt::format("\nf{}(i) = f{}(i) + {}", i, i + 1, i);
  const std::pair<std::string, std::string> cases[] = {
      {"f(f) = if f = 0 then 1 else f * f(f - 1)", "120"},
      {"e(n) = n = 0 or o(n - 1)  o(n) = n > 0 and e(n - 1)", "false"},
      {"f(x) = g(x, x / 0)  g(a, b) = a", "undefined"},
      {"f(x) = x + c()  c() = 2", "7"},
      {many + " f30(x) = x", "441"}};
  for (const auto& [text, value] : cases) {
    const std::string term = print(fromEquations(equations::parse(Source("a.eq", text))).program);
    for (const Strategy strategy : allStrategies)
      EXPECT_EQ(answer("(" + term + ") 5", strategy), value) << text;
  }
}

}  // namespace
}  // namespace ctchain::lambda
