#include <gtest/gtest.h>

#include <string>

#include "lisp0/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"
#include "tests/theory/outcomes.hpp"
#include "theory/lambda/json.hpp"
#include "theory/lambda/parse.hpp"
#include "theory/lambda/print.hpp"
#include "theory/lambda/renaming.hpp"
#include "theory/lambda/run.hpp"
#include "theory/lambda/to_lisp0.hpp"

namespace ctchain::lambda {
namespace {

constexpr Strategy allStrategies[] = {Strategy::ByNeed, Strategy::ByName, Strategy::ByValue,
                                      Strategy::Normal};

Program read(const std::string& text, const ReadOptions& options = {}) {
  Warnings dropped;
  return parse(Source("a.lam", text), dropped, options);
}

std::string reduced(const Program& program, Strategy strategy = Strategy::Normal) {
  const lambda::Run result = run(program, strategy, {.maxSteps = 20'000});
  return result.outcome == Outcome::Value ? printOnOneLine(result.value)
                                          : theory::wordFor(result.outcome);
}

std::string answer(const std::string& text) { return reduced(read(text)); }

std::string allAnswers(const std::string& text) {
  const Program program = read(text, {.splitsAlways = true});
  std::string answers;
  for (std::size_t i = 0; const auto term = termAt(program, i); ++i)
    answers += reduced(*term) + "; ";
  return answers;
}

std::string warningsOf(const std::string& text) {
  Warnings warnings;
  parse(Source("a.lam", text), warnings);
  std::string all;
  for (const Diagnostic& one : warnings)
    all += std::to_string(one.line) + ": " + one.message + "; ";
  return all;
}

std::string error(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

std::string compiled(const Program& program, Strategy strategy,
                     const std::vector<Natural>& inputs = {}) {
  std::vector<lisp0::Datum> data;
  data.reserve(inputs.size());
  for (const Natural& input : inputs) data.push_back(datumOf(input));
  const auto result = lisp0::run(toLisp0(program, strategy).program, lisp0::listOf(data));
  if (result.outcome != Outcome::Value) return theory::wordFor(result.outcome);
  return valueOf(result.value) ? theory::toString(*valueOf(result.value)) : toString(result.value);
}

TEST(LambdaFiles, EverySpellingOfAnAbstraction) {
  for (const std::string text :
       {"\\a b -> a", "lambda a. lambda b. a", "lambda a lambda b. a", "\\a\\b.a", "λa λb. a",
        "λa: N, b: N. a", "λa: N × (N → N) → Bool. λb: List N. a", "λa:N b:N. a"}) {
    EXPECT_EQ(answer(text), "λa. λb. a") << text;
  }
  EXPECT_EQ(answer("(λlambda, def, where. lambda def where) f 1 2"), "f 1 2");
}

TEST(LambdaFiles, EverySpellingOfADefinition) {
  for (const std::string head : {"k = λx y. x", "k := λx y. x", "let k = λx y. x", "def k x y = x",
                                 "k x y = x", "k(x, y) = x", "k x = λ_. x", "let rec k x y = x"}) {
    for (const std::string end : {"\n", ";", ";\n\n"}) {
      EXPECT_EQ(answer(head + end + "k 1 2"), "1") << head << end;
      EXPECT_EQ(warningsOf(head + end + "k 1 2"), "") << head << end;
    }
  }
}

TEST(LambdaFiles, EveryKindOfComment) {
  EXPECT_EQ(answer("; one (\n-- two (\nf = λx. x # (\n/* ( \n*/ f {- } {- ( -} -} {-(} 3 // ("),
            "3");
  EXPECT_EQ(error("1 /* 2"), "1:3: this comment is never closed (end it with */)");
}

TEST(LambdaFiles, AnItemEndsWithItsLineUnlessItIsIncompleteOrIndented) {
  EXPECT_EQ(allAnswers("f 1\n  2\n\n-- c\ng (1\n2)\nλx.\nx\n1 +\n2\n* 3; h"),
            "f 1 2; g (1 2); λx. x; 7; h; ");
  EXPECT_EQ(allAnswers("if f\n1\nthen 2\nelse 3\nlet a = 4\nin\na\neven 2"),
            "if f 1 then 2 else 3; 4; true; ");
  EXPECT_EQ(allAnswers("a = 1\n  b = 2\n\tlet c = 3\na + b + c"), "6; ");
  EXPECT_EQ(allAnswers("let\n  a = 1\n  b = 2;\n  c = 3\na + b + c"), "6; ");
  EXPECT_EQ(allAnswers("a = 1\na == 1"), "true; ");
}

TEST(LambdaFiles, WhatCanBeOneTermIsOne) {
  const std::string split = "(λf. f 1)\n(λx. x + 1)";
  EXPECT_EQ(answer(split), "2");
  EXPECT_EQ(warningsOf(split), "2: this line is read as part of the term before it; ");
  EXPECT_EQ(allAnswers(split), "λf. f 1; λx. x + 1; ");
  EXPECT_EQ(answer("λf λx. f\nλx. x"), "λx. x");
  for (const std::string test : {"2 = 1 + 1", "even 2 = true", "true = true"}) {
    EXPECT_EQ(allAnswers(test), "true; ");
    EXPECT_EQ(warningsOf(test), "");
  }
  EXPECT_EQ(answer("x = 1 + 1"), "x = 2");
  EXPECT_EQ(answer("double n = n + n"), "λn. n + n");
  EXPECT_EQ(answer("x = 5\nx + 1"), "6");
}

TEST(LambdaFiles, TheProgramIsTheLastTermOrMainOrTheLastDefinition) {
  EXPECT_EQ(answer("main = 1; 2; 3; last = 4"), "3");
  EXPECT_EQ(answer("main = 1; last = 4"), "1");
  EXPECT_EQ(answer("early = 1; last = 4"), "4");
  EXPECT_EQ(reduced(read("a = 1; a = 2; b = 3; b", {.entry = "a"})), "2");
  EXPECT_EQ(inputErrorOf([] { read("plus = 1", {.entry = "pluss"}); }),
            "0:0: a.lam has no definition 'pluss' (did you mean 'plus'?)");
}

TEST(LambdaFiles, NamesMeanTheSameUnderEveryStrategyAndCompiled) {
  const std::pair<std::string, std::string> cases[] = {
      {"x = 1; y = x; x = x + 1; 10 * x + y", "21"},
      {"main = f 4; f n = if n = 0 then 1 else n * f (n - 1)", "24"},
      {"e n = n = 0 or o (n - 1)\no n = n > 0 and e (n - 1)\ne 5", "false"},
      {"never = 1 / 0; 3", "3"},
      {"let f n = if n = 0 then 1 else n * f (n - 1) in f 4", "24"},
      {"let a = 7; e n = n = 0 or o (n - 1); a = a + 1\n o n = n > 0 and e (n - 1); in "
       "if e 4 then a else 0",
       "8"},
      {"f n = 5\nlet f n = f n + 1 in f 0", "6"},
      {"let not = λx. not x in not true", "false"},
      {"f x = g 2 + k\n  where g y = h where h = x * y\n        k = g 10\nf 3", "36"},
      {"(λx. a + b where a = x\n b = a + 1) 1", "3"},
      {"pair 1 where pair = λx. x + 1", "2"},
      {"2 = 5; let 3 = 2 + 2; 4k = 1 in 3 + 4k", "11"},
      {"main = and 1 2 + if 1 2 + is-one 1\nand a b = b\nif c a = a\nis-one n = n", "5"},
      {"then = 0; else = 0; if c then a else b = a; if 1 then 2 else 3", "2"},
      {"f₁ = λx. x + 1; b = 2; f₁b", "3"}};
  for (const auto& [text, value] : cases) {
    const Program program = read(text);
    for (const Strategy strategy : allStrategies) {
      EXPECT_EQ(reduced(program, strategy), value) << text;
    }
    for (const Strategy strategy : {Strategy::ByNeed, Strategy::ByValue}) {
      EXPECT_EQ(compiled(program, strategy), value) << text;
    }
    EXPECT_EQ(reduced(read(print(program))), value) << print(program);
    EXPECT_EQ(shapeOf(fromJson(readJson, jsonOf(program))), shapeOf(program)) << text;
  }
}

TEST(LambdaFiles, AFreeVariableAppliedToArgumentsIsAResult) {
  for (const Strategy strategy : allStrategies) {
    EXPECT_EQ(reduced(read("(λf x. f (f x)) s ((λy. y) z) (1 + 1)"), strategy), "s (s z) 2");
    EXPECT_EQ(reduced(read("loop = loop; s loop"), strategy), "undefined");
  }
  EXPECT_EQ(run(read("f 1 + 1"), Strategy::ByNeed).reason, "the term f 1 cannot be an operand");
}

TEST(LambdaFiles, ATraceShowsADefinitionByNameUntilItIsUnfolded) {
  std::string seen;
  run(read("I x = x; K x y = x; K I K"), Strategy::Normal,
      {.observer = [&](const Snapshot& now) { seen += now.term + "; "; }});
  EXPECT_EQ(seen, "K I K; (λx. λy. x) I K; (λy. I) K; I; λx. x; ");
}

TEST(LambdaFiles, NoParameterSeemsToCaptureADefinitionOrItsFreeVariable) {
  EXPECT_EQ(answer("k = y; λy. k y"), "λy1. y y1");
  EXPECT_EQ(reduced(read("a = 1; (λx a. x a) a"), Strategy::ByName), "λa1. a a1");
  EXPECT_EQ(answer("(λf. λab. λc1. f) abc1"), "λab1. λc1. abc1");
}

TEST(LambdaFiles, NoWordIsSilentlyFreeOrSkipped) {
  EXPECT_EQ(warningsOf("S = λxyz.xz(yz)\nK = λxy.x\nunused = zero\nSKK"),
            "1: 'xyz' is read as the parameters x y z; 1: 'xz' is read as x z; 1: 'yz' is read as "
            "y z; 2: 'xy' is read as the parameters x y; 4: 'SKK' is read as S K K; 3: 'zero' is a "
            "free variable; ");
  EXPECT_EQ(warningsOf("f x = 1\nf y = 2"),
            "2: 'f' is defined again, which hides its earlier definition; ");
  const std::pair<std::string, std::string> faults[] = {
      {"import \"a\"\n1", "1:1: 'import' is a command of another tool"},
      {"id = λx. x\nprintln id", "2:1: 'println' is a command of another tool"},
      {"id = λx. x\nassert id", "2:1: 'assert' is a command of another tool"},
      {"((lambda (x) x) 1)", "1:3: this 'lambda' begins no abstraction"},
      {"f 0 = 1\nf n = n", "1:1: a definition's parameters must be names"},
      {"a = λx.\nb = λy. y", "2:1: expected a term, but the next definition begins here"},
      {"a = (λx. x\nb = λy. y", "2:1: expected ')' for the '(' on line 1"},
      {"f x = 1; let rec f x = f x in f", "1:18: 'f' already has a meaning"},
      {"a = 1\nb = ;", "2:5: expected a term"},
      {"λx: . x", "1:5: expected a type"},
      {"-- nothing", "1:11: expected a term"}};
  for (const auto& [text, fault] : faults) {
    EXPECT_TRUE(error(text).starts_with(fault)) << error(text);
  }
}

TEST(LambdaFiles, NumbersAreNumeralsWhenAsked) {
  const auto onNumerals = [](const std::string& text) { return read(text, {.numerals = true}); };
  const Program power = onNumerals("power m n = n m");
  const Program inputs[] = {parseInput(Source("", "power 2 2"), power),
                            parseInput(Source("", "3"), power)};
  EXPECT_EQ(reduced(applied(power, inputs)), "64");
  EXPECT_EQ(compiled(power, Strategy::ByNeed, {4, 3}), "64");
  EXPECT_EQ(reduced(onNumerals("0 5")), "1");
  EXPECT_EQ(compiled(onNumerals("0 5"), Strategy::ByNeed), "1");
  for (const std::string other : {"λf. λx. f", "λf. λx. x f", "λf. λx. f f", "λf. λx. f x x"}) {
    EXPECT_EQ(reduced(onNumerals(other)), other);
    EXPECT_EQ(compiled(onNumerals(other), Strategy::ByNeed), "FUNCTION");
  }
  EXPECT_THROW(toLisp0(onNumerals("λf x. x + x"), Strategy::ByNeed), InputError);
  EXPECT_THROW(onNumerals("2000000"), InputError);
}

}  // namespace
}  // namespace ctchain::lambda
