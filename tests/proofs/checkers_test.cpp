// The checkers accept what the compilers make, and refuse changes that alter its meaning.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "chain/routes/constructions.hpp"
#include "chain/routes/route.hpp"
#include "listmachine/syntax.hpp"
#include "regmachine/full/syntax.hpp"
#include "tests/chain/programs.hpp"
#include "tests/chain/prove/lisp0_mutation.hpp"
#include "tests/proofs/coq.hpp"
#include "tests/random_counter_program.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::chain::coq {
namespace {

Program translated(const Program& source) {
  const Language& to = source.language == &turingLanguage ? lisp0Language : turingLanguage;
  return translate(source, *findRoute(*source.language, to).front(), patient);
}

void expectAccepted(const std::vector<Program>& sources) {
  Questions questions;
  for (const Program& source : sources) questions.addCheck(translated(source));
  const std::vector<std::string> verdicts = questions.answers();
  for (std::size_t i = 0; i < sources.size(); ++i) {
    EXPECT_EQ(verdicts[i], "Accepted") << sources[i].language->print(sources[i]);
  }
}

std::vector<Program> programsFrom(const std::string& name, const std::vector<std::string>& texts) {
  std::vector<Program> programs;
  programs.reserve(texts.size());
  for (const std::string& text : texts) programs.push_back(programFrom(name, text));
  return programs;
}

class RandomPrograms : public testing::TestWithParam<const Language*> {};

TEST_P(RandomPrograms, AreAccepted) {
  std::vector<Program> sources;
  for (std::uint64_t number = 0; sources.size() < 60; ++number) {
    Program source = randomProgram(*GetParam(), number);
    if (constructionsFor(source).empty()) sources.push_back(std::move(source));
  }
  expectAccepted(sources);
}

INSTANTIATE_TEST_SUITE_P(Checkers, RandomPrograms,
                         testing::Values(&lisp0Language, &listLanguage, &registerLanguage,
                                         &simpleLanguage, &sLanguage, &turingLanguage),
                         [](const auto& test) { return std::string(test.param->name); });

TEST(Checkers, AcceptTheOddCornersOfLisp0) {
  std::string choices = "x";
  std::string tests = "x";
  for (int i = 0; i < 40; ++i) {
    choices = fmt::format("(CONS (IF (HEAD x) = 'A{0} THEN (g x) ELSE 'B{0}) {1})", i, choices);
    tests = fmt::format("(CONS (ATOM (TAIL x)) {})", tests);
  }
  std::vector<Program> sources = programsFrom(
      "odd.lisp0",
      {"((DEFINE f(x) = " + choices + ") (DEFINE g(x) = (TAIL x)))",
       "((DEFINE f(x) = " + tests + "))", "((DEFINE f(x) = (HEAD 'A)))",
       "((DEFINE f(x) = (CONS (ATOM 'A) (TAIL '(A B)))))", "((DEFINE f(x) = (f x)))",
       "((DEFINE f(x) = (HEAD (CONS x (TAIL x)))))",
       "((DEFINE f(x) = x) (DEFINE unused(x) = (HEAD (unused x))))",
       "((DEFINE f(x) = (IF '1 = '1 THEN (CONS (g x) (g x)) ELSE x)) (DEFINE g(x) = (f x)))"});
  for (std::size_t i = 0; i < 4; ++i) sources.push_back(translated(sources[i]));
  sources.push_back(translated(translated(sources[2])));
  sources.push_back(translated(translated(sources[3])));
  expectAccepted(sources);
}

TEST(Checkers, AcceptTheOddCornersOfFlowCharts) {
  expectAccepted(programsFrom(
      "odd.lm", {"read x; if (ATOM x) then y := 'T else y := 'NIL; return y",
                 "read x; y := (HEAD x); return z", "read x; 1: if x goto 1 else 2 2: return 'A",
                 "read x; x := (EQUAL (CONS 'A 'B) '(A . B))"}));
  expectAccepted(programsFrom(
      "odd.rm",
      {"read x, y; x := y - x; y := x * x; return x ** y + x DIV y + x MOD y",
       "read x, y; z := x DIV y; return 0", "read x; return x - 3 - 20 + 5 + 40 - 0",
       "read x; return 2 ** x + x ** 2 + x ** 0 + 3 ** 4 + x * 123456789012345678901234567890",
       "read x; if x + 0 = 0 then return x; if x <= 0 + 0 then return 1; return x",
       "read x, y; if x >= y then if x > 0 then if 0 < y then if x != y then return 1; return 2",
       "read x; if x MOD 2 > 0 then return first(x) + second(pair(x, x)); return x DIV 0",
       "read x, y; 1: if x < y goto 1 else 2 2: if x = 5 goto 3 else 4 3: goto 3 4: x := x"}));
}

/// Whether some input shows that the two differ. A run that does not end soon counts as undefined.
bool differs(const Program& source, const Program& target, const std::vector<Inputs>& cases) {
  Settings brief = patient;
  brief.literal = true;
  brief.maxSteps = 200'000;
  return std::ranges::any_of(cases, [&](const Inputs& inputs) {
    const Run expected = run(source, inputs, brief);
    const Run found = run(target, inputs, brief);
    if (expected.outcome != Outcome::Value) return found.outcome == Outcome::Value;
    return found.outcome != Outcome::Value || found.result != expected.result ||
           toString(found.value) != toString(expected.value);
  });
}

template <class Syntax>
Syntax mutated(const Syntax& program, std::mt19937_64& random) {
  return withOneCommandChanged(program, random);
}

turing::Machine mutated(const turing::Machine& machine, std::mt19937_64& random) {
  return withOneCommandChanged(machine.chart(), random);
}

lisp0::Program mutated(const lisp0::Program& program, std::mt19937_64& random) {
  return withOneExpressionChanged(program, random);
}

template <class Target>
void expectWrongMutantsRefused(const Program& source, int count,
                               const std::vector<std::vector<std::string>>& arguments) {
  std::vector<Inputs> cases;
  cases.reserve(arguments.size());
  for (const auto& words : arguments) cases.push_back(readInputs(words, source, patient));
  const Program target = translated(source);
  ASSERT_FALSE(differs(source, target, cases));
  Questions questions;
  questions.addCheck(target);
  std::vector<Program> mutants;
  std::mt19937_64 random(1);
  for (int tries = 0; std::ssize(mutants) < count; ++tries) {
    ASSERT_LT(tries, 10 * count);
    Program mutant = target;
    mutant.syntax = std::make_shared<std::any>(mutated(target.as<Target>(), random));
    if (differs(source, mutant, cases)) questions.addCheck(mutants.emplace_back(mutant));
  }
  const std::vector<std::string> verdicts = questions.answers();
  EXPECT_EQ(verdicts.front(), "Accepted");
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    EXPECT_TRUE(verdicts[i + 1].starts_with("Refused")) << target.language->print(mutants[i]);
  }
}

const std::vector<std::vector<std::string>> someData = {
    {"NIL"}, {"A"}, {"(A)"}, {"(B . C)"}, {"(A B)"}, {"((A) B C)"}, {"(A (B) . C)"}};
const std::vector<std::vector<std::string>> somePairs = {{"0", "0"}, {"0", "2"}, {"1", "0"},
                                                         {"2", "1"}, {"2", "3"}, {"4", "2"}};

TEST(WrongMutants, OfTheListMachineAreRefused) {
  expectWrongMutantsRefused<listmachine::Program>(
      programFrom("m.lisp0",
                  "((DEFINE f(x) = (IF (ATOM x) = 'T THEN x ELSE"
                  "   (CONS (IF (HEAD x) = 'A THEN (g x) ELSE '(B)) (f (TAIL x)))))"
                  " (DEFINE g(y) = (CONS (f (TAIL y)) (ATOM y))))"),
      60, someData);
}

TEST(WrongMutants, OfTheRegisterMachineAreRefused) {
  expectWrongMutantsRefused<regmachine::Program>(
      programFrom("m.lm",
                  "read x; y := (CONS (ATOM (HEAD x)) y); if (TAIL x) then y := (EQUAL x '(A B));"
                  "return (CONS y x)"),
      60, someData);
}

TEST(WrongMutants, OfTheSimpleMachineAreRefused) {
  expectWrongMutantsRefused<simple::Program>(
      programFrom("m.rm",
                  "read x, y; if x < y then x := y ** x - x else x := x * y DIV 3;"
                  "return first(pair(x, y)) + x MOD y"),
      60, somePairs);
  expectWrongMutantsRefused<simple::Program>(programFrom("m.s", "Y <- X1 + X2"), 20, somePairs);
}

TEST(WrongMutants, OfTheTuringMachineAreRefused) {
  expectWrongMutantsRefused<turing::Machine>(
      programFrom("m.srm",
                  "read x, y; while x != 0 do [x := x - 1; z := z + 1; y := y + 1];"
                  "while z != 0 do [z := z - 1; y := y + 1]; y := y - 1; return y"),
      60, somePairs);
}

TEST(WrongMutants, OfTheWayBackAreRefused) {
  expectWrongMutantsRefused<lisp0::Program>(
      programFrom("m.tm", "read x, y; Right(*); Print 1; Right(*); Left(*); Right; Print *; halt"),
      30, somePairs);
  expectWrongMutantsRefused<lisp0::Program>(
      programFrom("m.txt", "0 a b r 0\n0 b b l 1\n1 _ a r halt-accept\n1 b _ * halt-reject\n"), 30,
      {{"a"}, {"b"}, {"ab"}, {"ba_z"}, {"aab_"}, {"a_*b"}});
}

}  // namespace
}  // namespace ctchain::chain::coq
