#include "theory/lambda/normalise.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <random>
#include <set>
#include <string>

#include "tests/theory/outcomes.hpp"
#include "theory/lambda/parse.hpp"
#include "theory/lambda/print.hpp"
#include "theory/lambda/renaming.hpp"

namespace ctchain::lambda {
namespace {

using theory::repeated;

// The collector runs every few steps, and every environment has shortcuts.
constexpr Thresholds low{.cellsInChunk = 9, .farIndex = 0};

Program read(const std::string& text, bool numerals = false) {
  Warnings dropped;
  return parse(Source("a.lam", text), dropped, {.numerals = numerals});
}

std::string normalFormOf(const Program& program) {
  const lambda::Run result = normalise(program, low);
  return result.outcome == Outcome::Value ? printOnOneLine(result.value)
                                          : theory::wordFor(result.outcome);
}

// Three names, so that they often hide one another. `leaves` are what else it may use.
std::string randomTerm(std::mt19937& random, int depth, std::vector<std::string> leaves,
                       bool hasOperators) {
  const auto part = [&] { return randomTerm(random, depth - 1, leaves, hasOperators); };
  const unsigned kind = depth == 0 ? 0 : random() % (hasOperators ? 13 : 9);
  if (kind == 0 && !leaves.empty()) return leaves[random() % leaves.size()];
  if (kind == 0) return "(λx. x)";
  if (kind <= 4) {
    const std::string argument = kind <= 2 ? " " + part() : "";
    const std::string name = std::array{"x", "y", "x1"}[random() % 3];
    leaves.insert(leaves.end(), 2, name);
    return "((λ" + name + ". " + part() + ")" + argument + ")";
  }
  const std::string a = part();
  if (kind == 9) return "(first " + a + ")";
  const std::string b = part();
  if (kind <= 8) return "(" + a + " " + b + ")";
  if (kind == 10) return "(if " + a + " then " + b + " else " + part() + ")";
  return "(" + a + std::array{" + ", " = ", " / "}[random() % 3] + b + ")";
}

struct Family {
  std::vector<std::string> leaves;
  bool hasOperators = false;
  bool hasDefinitions = false;
  bool numerals = false;
};

TEST(Normalise, AgreesWithTheStepwiseReducerOnRandomTerms) {
  const Family kinds[] = {{},
                          {.leaves = {"x", "y"}},
                          {.leaves = {"0", "2", "true"}, .hasOperators = true},
                          {.leaves = {"1", "false", "y"}, .hasOperators = true},
                          {.leaves = {"a", "b", "y"}, .hasDefinitions = true},
                          {.leaves = {"a", "b", "1"}, .hasOperators = true, .hasDefinitions = true},
                          {.leaves = {"0", "2", "3"}, .numerals = true}};
  std::mt19937 random(5);
  for (const Family& kind : kinds) {
    int reduced = 0;
    for (int trial = 0; trial < 400; ++trial) {
      const auto term = [&](int depth) {
        return randomTerm(random, depth, kind.leaves, kind.hasOperators);
      };
      std::string text;
      for (const std::string name : {"a", "b"}) {
        if (kind.hasDefinitions) text += name + " = " + term(2) + ";\n";
      }
      text += term(2 + trial % 4);
      const Program program = read(text, kind.numerals);
      const lambda::Run slow = run(program, Strategy::Normal, {.maxSteps = 100});
      // The machine need not find the same loops, and would then run for long.
      if (slow.outcome == Outcome::Unknown || slow.reason.starts_with("never halts")) continue;
      const lambda::Run fast = normalise(program, trial % 3 == 0 ? Thresholds() : low);
      ASSERT_EQ(fast.outcome, slow.outcome) << text;
      if (fast.outcome != Outcome::Value) continue;
      ASSERT_EQ(shapeOf(fast.value), shapeOf(slow.value)) << text;
      ASSERT_EQ(shapeOf(read(print(fast.value))), shapeOf(slow.value)) << text;
      ASSERT_EQ(shapeOf(read(print(slow.value))), shapeOf(slow.value)) << text;
      ASSERT_TRUE(fast.steps.exact ? fast.steps == slow.steps : fast.steps.count < slow.steps.count)
          << text;
      reduced += slow.steps.count > 0 ? 1 : 0;
    }
    EXPECT_GT(reduced, 40);
  }
}

TEST(Normalise, ShapesTellApartAllButRenamings) {
  EXPECT_EQ(shapeOf(read("λx y. x z")), shapeOf(read("λy x. y z")));
  const std::string others[] = {"λx y. y z",        "λx y. x w",       "λx y. z x",
                                "λx y. x 1",        "λx y. x + z",     "λx y. x * z",
                                "z = 1; λx y. x z", "z = 2; λx y. x z"};
  std::set<std::string> shapes = {shapeOf(read("λx y. x z"))};
  for (const std::string& other : others)
    EXPECT_TRUE(shapes.insert(shapeOf(read(other))).second) << other;
}

TEST(Normalise, TakesOverWhenPatienceRunsOut) {
  const Program program = read("2 2 2", true);
  for (const std::uint64_t patience : {0, 10, 50, 100'000}) {
    const lambda::Run result = runOnInputs(program, 0, Strategy::Normal, {}, patience);
    EXPECT_EQ(printOnOneLine(result.value), "16");
    EXPECT_EQ(result.steps.exact, patience == 100'000);
  }
  EXPECT_TRUE(runOnInputs(program, 0, Strategy::Normal, {.literal = true}, 0).steps.exact);
}

TEST(Normalise, ArithmeticOnNumerals) {
  Warnings warnings;
  const auto onNumeral = [&](const std::string& path, const char* entry, const char* number) {
    const Program function = parse(Source::fromFile(path), warnings, {entry, true});
    const Program inputs[] = {parseInput(Source("", number), function)};
    return normalFormOf(applied(function, inputs));
  };
  EXPECT_EQ(onNumeral("samples/factorial.lam", "factorial", "6"), "720");
  EXPECT_EQ(onNumeral("tests/bench/scott-primes.lam", "main", "200"), "46");
  EXPECT_TRUE(warnings.empty());
}

TEST(Normalise, FindsSomeLoopsAndFaults) {
  for (const std::string text :
       {"(λx. x x) (λx. x x)", "λy. y ((λx. x x) (λx. x x))", "a = a + 1; a", "f x = f x; f 1"}) {
    EXPECT_TRUE(normalise(read(text)).reason.starts_with("never halts")) << text;
  }
  EXPECT_EQ(normalise(read("(λx. x 1) 2")).reason, "the constant 2 is no function");
  // The same call comes again and again, but returns each time.
  EXPECT_EQ(normalFormOf(read("I x = x; 1000 (λk. I I k) I", true)), "1");
}

TEST(Normalise, ASharedPartIsNeverWrittenOut) {
  std::string text = "λa. let b = a in " + repeated("let b = b b in ", 60) + "(λk a. (λu. a) k) b";
  EXPECT_EQ(normalFormOf(read(text)), "λa. λa. a");
  EXPECT_EQ(printOnOneLine(run(read(text), Strategy::Normal).value), "λa. λa1. a1");
}

TEST(Normalise, DeepTermsCostNoStack) {
  constexpr std::size_t depth = 20'000;
  EXPECT_EQ(normalFormOf(read("(λs. " + repeated("s (", depth) + "0" + std::string(depth, ')') +
                              ") (λn. n + 1)")),
            "20000");
  std::string binders;
  std::string uses = "x0";
  for (std::size_t i = 0; i < depth; ++i) {
    binders += fmt::format("λx{}. ", i);
    uses += fmt::format(" x{}", i);
  }
  EXPECT_EQ(normalFormOf(read(binders + uses)), binders + uses);
}

}  // namespace
}  // namespace ctchain::lambda
