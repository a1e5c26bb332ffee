#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "regmachine/full/parse.hpp"
#include "regmachine/full/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"
#include "tests/theory/outcomes.hpp"
#include "theory/equations/from_register.hpp"
#include "theory/equations/json.hpp"
#include "theory/equations/parse.hpp"
#include "theory/equations/print.hpp"
#include "theory/equations/run.hpp"
#include "theory/stack/from_equations.hpp"
#include "theory/stack/json.hpp"
#include "theory/stack/parse.hpp"
#include "theory/stack/print.hpp"
#include "theory/stack/run.hpp"
#include "theory/stack/to_register.hpp"

namespace ctchain::equations {
namespace {

using theory::answerOf;
using Values = std::vector<Value>;

constexpr Count enough = 1'000'000;

Program read(const std::string& text) { return parse(Source("a.eq", text)); }
stack::Program readStack(const std::string& text) { return stack::parse(Source("a.stk", text)); }
std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

// The answer of the stack commands, if their register machine gives the same.
std::string answerBelow(const stack::Program& program, const Values& inputs) {
  std::vector<Natural> codes;
  for (const Value& input : inputs) codes.push_back(stack::codeOf(input));
  const Result<Natural> coded =
      regmachine::run(stack::toRegister(program).program, codes, {.maxSteps = enough});
  const Result<Value> decoded{coded, stack::valueOf(coded.value).value_or(Value())};
  const std::string answer = answerOf(stack::run(program, inputs, {.maxSteps = enough}));
  return answer == answerOf(decoded) ? answer
                                     : answer + ", but the register machine: " + answerOf(decoded);
}

// The same for equations and both levels below them.
std::string answer(const std::string& text, const Values& inputs = {}) {
  const Program program = read(text);
  const std::string own = answerOf(run(program, inputs, {.maxSteps = enough}));
  const std::string below = answerBelow(stack::fromEquations(program).program, inputs);
  return own == below ? own : own + ", but the stack commands: " + below;
}

TEST(Equations, OperatorsAndTheirPrecedence) {
  for (const auto& [expression, value] : theory::operatorCases) {
    EXPECT_EQ(answer(std::string("f() = ") + expression), value) << expression;
  }
}

TEST(Equations, ArgumentsAreEvaluatedEvenIfUnused) {
  EXPECT_EQ(answer("f(x) = g(1 / x)  g(y) = 7", {Natural(0)}), "undefined");
  EXPECT_EQ(answer("f(x) = g(1 / x)  g(y) = 7", {Natural(1)}), "7");
}

TEST(Equations, NamesKeepTheirCaseAndMayHidePredefinedOnes) {
  EXPECT_EQ(answer("f(x, X) = IF x < X THEN X - x ELSE 0", {Natural(2), Natural(7)}), "5");
  const std::string own =
      "f(n) = EVEN(n) = even(n)\neven(n) = n = 0 or odd(n - 1)\n"
      "odd(n) = n > 0 and even(n - 1)\nmod(a, b, c) = a mod b";
  EXPECT_EQ(answer(own, {Natural(7)}), "true");
  EXPECT_EQ(print(read(print(read(own)))), print(read(own)));
  EXPECT_EQ(print(read("f(true) = true = TRUE")), "f(true) = true = True\n");
  EXPECT_EQ(answer("f(first) = first + 1", {Natural(1)}), "2");
}

TEST(Equations, ARepeatedCallIsUndefined) {
  EXPECT_EQ(answer("f(x) = if x > 0 then f(x - 1) else g(5)  g(y) = f(y)", {Natural(99)}),
            "undefined");
  const Program growing = read("f(x) = 1 + f(g(x))  g(x) = x");
  const Values inputs = {Natural(1)};
  EXPECT_EQ(run(growing, inputs).reason, "never halts: f(1) leads to the same call again");
  EXPECT_EQ(
      answerOf(stack::run(stack::fromEquations(growing).program, inputs, {.maxSteps = enough})),
      "undefined");
  EXPECT_EQ(answer("f(x) = g(x) + g(x) + g(x)  g(x) = x", inputs), "3");
  EXPECT_EQ(answer("f(x) = f(x + 1)", inputs), "unknown");
}

TEST(Equations, DepthCostsNoStack) {
  const Values inputs = {Natural(300'000)};
  EXPECT_EQ(answerOf(run(read("f(n) = if n = 0 then 0 else 1 + f(n - 1)"), inputs)), "300000");
  const std::string deep =
      "f() = " + theory::repeated("1 + (", 50'000) + "0" + std::string(50'000, ')');
  EXPECT_EQ(answerOf(run(read(print(read(deep))), {})), "50000");
}

TEST(Equations, TheObserverSeesCallsAndReturns) {
  std::string seen;
  const auto observer = [&](const Snapshot& now) {
    seen += "CTR"[indexOf(now.kind)] + std::to_string(now.depth) +
            describeCall(now.equation, now.values) + " ";
  };
  run(read("f() = g(g(1, 2), 3)  g(a, b) = a + b"), {}, {.observer = observer});
  EXPECT_EQ(seen, "C0f() C1g(1, 2) R1g(3) T0g(3, 3) R0g(6) ");
}

TEST(Equations, FaultsHaveTheirPlace) {
  EXPECT_EQ(errorIn("fac(n) = fca(n)"), "1:10: no equation defines 'fca' (did you mean 'fac'?)");
  EXPECT_EQ(errorIn("f(n) = N"), "1:8: 'N' is not a parameter of f (did you mean 'n'?)");
  EXPECT_EQ(errorIn("f(n) = f(n, n)"), "1:8: f takes 1 argument, not 2");
  EXPECT_EQ(errorIn("f(n, n) = n"), "1:6: two parameters are named 'n'");
  EXPECT_EQ(errorIn("f(n) = (n + 1"), "1:8: this '(' is never closed");
  EXPECT_EQ(errorIn("f(n) = -1"), "1:8: '-' takes two operands (there are no negative numbers)");
  EXPECT_TRUE(errorIn("f(n) = 1\nf(m) = 2").starts_with("2:1: 'f' is already defined on line 1"));
  EXPECT_TRUE(errorIn("f(n) = 1 < n < 3").starts_with("1:14: relations cannot be chained"));
  EXPECT_TRUE(errorIn("f(n) = 2n").starts_with("1:9: expected an operator or another equation"));
}

TEST(Equations, TextAndJsonReadBack) {
  const Program program = parse(Source::fromFile("samples/prime.eq"));
  EXPECT_EQ(print(read(print(program))), print(program));
  EXPECT_EQ(print(fromJson(readJson, jsonOf(program))), print(program));
  const stack::Program commands =
      stack::fromEquations(read("f(a) = pair(a > 1, a >= 2) - 3^2 / true")).program;
  EXPECT_EQ(readStack(print(commands)), commands);
  EXPECT_EQ(fromJson(stack::readJson, jsonOf(commands)), commands);
}

TEST(Equations, JsonIsValidated) {
  const std::string good = jsonOf(read("f(x) = f(x + 1)"));
  const std::string cases[][3] = {{"[1, 2]", "[1, 1]", "cannot be used here"},
                                  {"[1, 2]", "[1]", "must be 2"},
                                  {"\"add\"", "\"apply\"", "has no expression"},
                                  {"[\"x\"]", "[\"y\"]", "not a parameter"},
                                  {"[\"x\"]", "[\"if\"]", "cannot be a name"}};
  for (const auto& [from, to, message] : cases) {
    const std::string bad = std::string(good).replace(good.find(from), from.size(), to);
    EXPECT_NE(inputErrorOf([&] { fromJson(readJson, bad); }).find(message), std::string::npos)
        << to;
  }
}

TEST(StackCommands, FactorialHasTheReportsCodeAndSnapshots) {
  const stack::Program program =
      stack::fromEquations(parse(Source::fromFile("samples/factorial.eq"))).program;
  EXPECT_EQ(program,
            readStack("read n; firstframe(n) pushreturn(4) goto 5 returntop fetch(1) push(1) do-≤ "
                      "falsejump(11) push(1) goto 19 fetch(1) fetch(1) push(1) do-- makeframe(1) "
                      "pushreturn(18) goto 5 do-* popbindings returnjump"));
  std::vector<stack::Snapshot> atTen;
  const auto observer = [&](const stack::Snapshot& now) {
    if (flow::numberOf(now.label) == 10) atTen.push_back(now);
  };
  EXPECT_EQ(answerOf(stack::run(program, Values{Natural(3)}, {.observer = observer})), "6");
  ASSERT_EQ(atTen.size(), 1U);
  EXPECT_EQ(atTen[0].values, (Values{Natural(3), Natural(2), Natural(1)}));
  EXPECT_EQ(atTen[0].bindings, (std::vector<Values>{{Natural(3)}, {Natural(2)}, {Natural(1)}}));
  EXPECT_EQ(atTen[0].returns, (std::vector{flow::Label{3}, flow::Label{17}, flow::Label{17}}));
}

TEST(StackCommands, TheTopOfTheStackIsTheRightOperand) {
  EXPECT_EQ(answerBelow(readStack("push(7) push(2) do-- returntop"), {}), "5");
}

TEST(StackCommands, TakingWhatIsNotThereIsUndefined) {
  for (const std::string text :
       {"returntop", "push(1)", "fetch(1)", "makeframe(0) fetch(1) returntop", "popbindings",
        "returnjump", "push(1) falsejump(1)", "goto 1", "firstframe() goto 1"}) {
    EXPECT_EQ(answerBelow(readStack(text), {}), "undefined") << text;
  }
}

TEST(StackCommands, ARunThatNeverHaltsSaysWhetherItsStacksGrow) {
  const auto reason = [](const std::string& text) {
    return stack::run(readStack(text), {}).reason;
  };
  for (const std::string grows : {"push(1)", "makeframe(0)", "pushreturn(1)"})
    EXPECT_TRUE(reason(grows + " goto 1").ends_with("more on its stacks each time")) << grows;
  for (const std::string stays : {"push(false) falsejump(1)", "firstframe() push(1) goto 1"})
    EXPECT_TRUE(reason(stays).ends_with("the same on its stacks")) << stays;
}

TEST(StackCommands, AFrameIsKeptWhereAProgramCouldReadIt) {
  EXPECT_EQ(
      answerBelow(readStack("read x; firstframe(x) pushreturn(8) makeframe(0) pushreturn(6) goto 8 "
                            "popbindings returnjump popbindings fetch(1) returntop"),
                  {Natural(4)}),
      "4");
  EXPECT_EQ(
      answerBelow(readStack("makeframe(0) pushreturn(5) push(4) returntop popbindings returnjump"),
                  {}),
      "4");
}

TEST(StackCommands, FaultsHaveTheirPlace) {
  const auto error = [](const std::string& text) { return inputErrorOf([&] { readStack(text); }); };
  EXPECT_EQ(error("goto 3 returntop"), "1:6: no command has the label 3");
  EXPECT_EQ(error("fecth(1)"), "1:1: expected a command, but found 'fecth' (did you mean fetch?)");
  EXPECT_EQ(error("fetch(0)"), "1:7: this must be from 1 to 4000000");
}

TEST(FlowChartsToEquations, FollowTheSchemeNotTheExample) {
  const regmachine::Program gcd = regmachine::parse(Source(
      "a.rm",
      "read x, y; 1: if x = y goto 7 else 2 2: if x < y goto 5 else 3 3: x := x - y 4: goto 1 "
      "5: y := y - x 6: goto 1 7: return x"));
  const std::string text = print(fromRegister(gcd).program);
  EXPECT_TRUE(text.starts_with("Execute(X, Y) = Run1(X, Y)\n"));
  EXPECT_NE(text.find("Run5(X, Y) = Run6(X, Y - X)\n"), std::string::npos);
  EXPECT_EQ(answer(text, {Natural(12), Natural(18)}), "6");
}

TEST(FlowChartsToEquations, KeywordsAsVariablesAndRunningOffTheEnd) {
  const auto translated = [](const std::string& text) {
    return print(fromRegister(regmachine::parse(Source("a.rm", text))).program);
  };
  EXPECT_EQ(answer(translated("read in; not := in + odd + 1; return not"), {Natural(1)}), "2");
  EXPECT_EQ(answer(translated("x := 1")), "undefined");
}

}  // namespace
}  // namespace ctchain::equations
