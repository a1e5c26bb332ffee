#include "lisp0/run.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>

#include "lisp0/builder.hpp"
#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "tests/lisp0/frequent_collections.hpp"

namespace ctchain::lisp0 {
namespace {

Program read(const std::string& text) { return parse(Source("program", text)); }
Program sample(const std::string& name) {
  return parse(Source::fromFile("samples/" + name + ".lisp0"));
}
Datum datum(const std::string& text) { return parseDatum(Source("datum", text)); }
Datum ones(std::size_t count) { return listOf(std::vector(count, Datum::atom("1"))); }

// The report's Figure 6.2, rule by rule.
struct Rules {
  const Program& program;
  Count maxSteps;
  Count steps = 0;

  Datum eval(ExpressionId id, const Datum& d) {
    if (++steps > maxSteps) throwOutOfSteps(maxSteps);
    const Expression& expression = program[id];
    const auto operand = [&](std::size_t i) { return eval(expression.operands[i], d); };
    if (expression.form == Form::Variable) return d;
    if (expression.form == Form::Quote) return expression.constant;
    const Datum v = operand(0);
    switch (expression.form) {
      case Form::Atom: return Datum::truth(v.isAtom());
      case Form::Cons: return Datum::cons(v, operand(1));
      case Form::If: return operand(v == operand(1) ? 2 : 3);
      case Form::Call: return eval(program[expression.callee].body, v);
      default:
        if (v.isAtom()) throw Undefined("an atom");
        return expression.form == Form::Head ? v.head() : v.tail();
    }
  }
};

Node randomExpression(Builder& builder, std::mt19937& random, int depth) {
  const auto part = [&] { return randomExpression(builder, random, depth - 1); };
  switch (random() % (depth == 0 ? 3 : 11)) {
    case 0: return builder.quote(datum(random() % 2 == 0 ? "T" : "((A) . T)"));
    case 1:
    case 2: return builder.variable();
    case 3: return builder.head(part());
    case 4: return builder.tail(part());
    case 5: return builder.atom(part());
    case 6:
    case 7: return builder.cons(part(), part());
    case 8: return builder.call(idAt<FunctionId>(random() % 3), part());
    default: return builder.ifEqual(part(), part(), part(), part());
  }
}

TEST(Lisp0Run, AgreesWithTheRulesAndTheSelfInterpreterOnRandomPrograms) {
  const Program interpreter = sample("self-interpreter");
  const Datum input = datum("(((A) . T) (B C) D)");
  std::mt19937 random(7);
  int values = 0;
  for (int i = 0; i < 1500; ++i) {
    const FrequentCollections frequent(std::size_t{1} << i % 8);
    Builder builder;
    for (int f = 0; f < 3; ++f) {
      builder.define(builder.declare("F"), randomExpression(builder, random, 4));
    }
    const Program program = builder.finish().program;
    Rules rules{program, 500};
    Result<Datum> expected;
    recordEnding(expected, [&] { expected.value = rules.eval(program.functions[0].body, input); });
    const Result<Datum> result = run(program, input, {.maxSteps = 500});
    if (expected.outcome == Outcome::Unknown) {
      ASSERT_NE(result.outcome, Outcome::Value) << print(program);
      continue;
    }
    ASSERT_EQ(result.outcome, expected.outcome) << print(program);
    ASSERT_EQ(result.value, expected.value) << print(program);
    const Result<Datum> interpreted = run(interpreter, listOf({toDatum(program), input}));
    ASSERT_EQ(interpreted.outcome, expected.outcome) << print(program);
    ASSERT_EQ(interpreted.value, expected.value) << print(program);
    if (expected.outcome != Outcome::Value) continue;
    ASSERT_EQ(result.steps, Steps{rules.steps}) << print(program);
    ++values;
  }
  EXPECT_GT(values, 500);
}

TEST(Lisp0Run, TheSelfInterpreterInterpretsItself) {
  const Program interpreter = sample("self-interpreter");
  const Datum inner = listOf({toDatum(sample("append")), datum("((A B) (C))")});
  EXPECT_EQ(toString(run(interpreter, listOf({toDatum(interpreter), inner})).value), "(A B C)");
}

TEST(Lisp0Run, AnErrorNamesItsExpression) {
  const Program program = read("((DEFINE f(x) (HEAD (CONS 'OK (HEAD (TAIL (HEAD x)))))))");
  const Result<Datum> result = run(program, datum("(A)"));
  EXPECT_EQ(result.outcome, Outcome::Undefined);
  EXPECT_EQ(result.reason, "TAIL of the atom A");
  EXPECT_EQ(print(program, idAt<ExpressionId>(*result.place)), "(TAIL (HEAD X))");
}

TEST(Lisp0Run, PathsOfAnyLength) {
  std::string pattern;
  std::string list;
  for (int i = 0; i < 70; ++i, pattern += "= ") {
    list += " " + std::to_string(i);
    const Program program = read("((DEFINE f(x) (LET (" + pattern + "a) = x IN a)))");
    ASSERT_EQ(toString(run(program, datum("(" + list + ")")).value), std::to_string(i));
  }
}

TEST(Lisp0Run, TheStepLimitIsExact) {
  const Program program = sample("ackermann");
  const Datum input = Datum::cons(ones(3), ones(4));
  const Count steps = run(program, input).steps.count;
  EXPECT_EQ(run(program, input, {.maxSteps = steps}).value, ones(125));
  const Result<Datum> cut = run(program, input, {.maxSteps = steps - 1});
  EXPECT_EQ(cut.outcome, Outcome::Unknown);
  EXPECT_EQ(cut.resource, Resource::Steps);
}

TEST(Lisp0Run, ARepeatedCallIsUndefined) {
  const FrequentCollections frequent(2);
  for (const std::string body :
       {"(f x)", "(CONS 'A (f x))", "(f (CONS (g (TAIL x)) (g (HEAD x))))",
        "(IF (ATOM x) = 'T THEN (f '(1 2 3 4 5)) ELSE (HEAD (f (g (TAIL x)))))"}) {
    const Program program = read("((DEFINE f(x) " + body + ") (DEFINE g(x) x))");
    const Result<Datum> result = run(program, ones(1000), {.maxSteps = 100'000});
    EXPECT_TRUE(result.reason.starts_with("never halts: F on ")) << body << result.reason;
  }
}

TEST(Lisp0Run, ACallThatHasReturnedMayBeMadeAgain) {
  const Program program = read("((DEFINE f(x) [(g x), (g x), (g x)]) (DEFINE g(x) x))");
  EXPECT_EQ(toString(run(program, datum("A")).value), "(A A A)");
}

TEST(Lisp0Run, OnlyMemoryBoundsRecursion) {
  EXPECT_EQ(run(sample("append"), listOf({ones(1'000'000), ones(1)})).value, ones(1'000'001));
  const Budget budget({.seconds = 0, .mebibytes = 1});
  const Result<Datum> result = run(read("((DEFINE f(x) (HEAD (f [x]))))"), Datum());
  EXPECT_EQ(result.outcome, Outcome::Unknown);
  EXPECT_EQ(result.resource, Resource::Memory);
}

TEST(Lisp0Run, ALoopThatMakesGarbageKeepsNone) {
  const FrequentCollections frequent(16);
  const Program counter = read(
      "((DEFINE count(n) (count (next n)))"
      " (DEFINE next(n) (IF n = 'NIL THEN '(1) ELSE"
      "   (IF (HEAD n) = '0 THEN (CONS '1 (TAIL n)) ELSE (CONS '0 (next (TAIL n)))))))");
  const std::size_t before = liveCells();
  std::size_t cells = 0;
  std::size_t depth = 0;
  run(counter, Datum(), {.maxSteps = 1'000'000, .observer = [&](const Snapshot& snapshot) {
                           cells = std::max(cells, liveCells() - before);
                           depth = std::max(depth, snapshot.depth);
                         }});
  EXPECT_LT(cells, 100U);
  EXPECT_LT(depth, 20U);
}

TEST(Lisp0Run, TheObserverSeesCallsAndReturns) {
  const Program program = read("((DEFINE f(x) (g (g [x]))) (DEFINE g(x) (HEAD x)))");
  std::string seen;
  run(program, datum("(A)"), {.observer = [&](const Snapshot& snapshot) {
        seen += "CTR"[indexOf(snapshot.kind)] + std::to_string(snapshot.depth) + " " +
                program[snapshot.function].name + " " + toString(snapshot.value) +
                (snapshot.call ? "*;" : ";");
      }});
  EXPECT_EQ(seen, "C0 F (A);C1 G ((A))*;R1 G (A)*;T0 G (A)*;R0 G A;");
}

}  // namespace
}  // namespace ctchain::lisp0
