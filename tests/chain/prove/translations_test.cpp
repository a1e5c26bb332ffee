#include "chain/prove/translations.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <fstream>

#include "chain/prove/smt.hpp"
#include "lisp0/parse.hpp"
#include "lisp0/read_datum.hpp"
#include "lisp0/run.hpp"
#include "listmachine/from_lisp0.hpp"
#include "listmachine/parse.hpp"
#include "listmachine/run.hpp"
#include "regmachine/coding.hpp"
#include "regmachine/full/from_list.hpp"
#include "regmachine/full/graph.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/s/from_simple.hpp"
#include "regmachine/s/run.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/to_simple/from_register.hpp"
#include "regmachine/to_simple/from_s.hpp"
#include "tests/chain/prove/mutation.hpp"
#include "tests/random_counter_program.hpp"
#include "tests/random_register_loop.hpp"
#include "turing/compile/from_simple.hpp"
#include "turing/run.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;

const char* const lisp0Texts[] = {
    "((DEFINE size(x) = (IF (ATOM x) = 'T THEN x ELSE (CONS (size (TAIL x)) (size (HEAD x))))))",
    "((DEFINE f(x) = (CONS (IF (HEAD x) = 'A THEN (g (TAIL x)) ELSE '(B C)) (IF x = '(A) THEN x "
    "ELSE (g x))))"
    " (DEFINE g(y) = (IF y = 'NIL THEN 'END ELSE (h (TAIL y))))"
    " (DEFINE h(z) = (IF (ATOM z) = 'NIL THEN (g z) ELSE (HEAD (CONS z (ATOM z))))))"};

const char* const listTexts[] = {
    "read x; while x do [y := (CONS (ATOM (HEAD x)) y); x := (TAIL x)]; return (CONS y '((A) B))",
    "read x; if (EQUAL (HEAD x) 'A) then x := (TAIL x); if (TAIL x) then return (EQUAL x z); "
    "return x"};

const char* const registerTexts[] = {
    "read x, y; if x < y then x := y - x else x := x * y + 2; return x + y",
    "read x, y; z := x DIV y; x := x MOD y; if x = z then return 11; return y ** x + z",
    "read x, y; if x MOD 2 = 0 then y := pair(y, x); return first(y) + second(x + 1)"};

std::vector<Datum> someData() {
  std::vector<Datum> data;
  for (const char* text :
       {"NIL", "A", "(A)", "(B . C)", "(A B)", "((A) B C)", "(A (B) . C)", "(B NIL (A . A) D)"}) {
    data.push_back(lisp0::parseDatum(Source("input", text)));
  }
  return data;
}

std::vector<std::vector<Natural>> someNumbers() {
  return {{0, 0}, {0, 2}, {1, 0}, {2, 1}, {3, 2}, {2, 3}, {4, 2}, {7, 3}};
}

TEST(ProverUnderMutation, Lisp0ToList) {
  int different = 0;
  for (const char* text : lisp0Texts) {
    const lisp0::Program source = lisp0::parse(Source("test", text));
    mutate(source, listmachine::fromLisp0(source), 250, different,
           [&](const listmachine::Program& target) {
             return std::ranges::all_of(someData(), [&](const Datum& input) {
               return answerOf(lisp0::run(source, input)) ==
                      answerOf(listmachine::run(target, std::vector{input}, {.maxSteps = 2000}));
             });
           });
  }
  EXPECT_GT(different, 300);
}

TEST(ProverUnderMutation, ListToRegister) {
  int different = 0;
  for (const char* text : listTexts) {
    const listmachine::Program source = listmachine::parse(Source("test", text));
    mutate(source, regmachine::fromList(source), 250, different,
           [&](const regmachine::Program& target) {
             return std::ranges::all_of(someData(), [&](const Datum& input) {
               const auto expected = answerOf(listmachine::run(source, std::vector{input}));
               const auto found = answerOf(regmachine::run(
                   target, std::vector{regmachine::encode(input)}, {.maxSteps = 200}));
               return expected ? found == regmachine::encode(*expected) : !found;
             });
           });
  }
  EXPECT_GT(different, 300);
}

TEST(ProverUnderMutation, RegisterToSimple) {
  int different = 0;
  for (const char* text : registerTexts) {
    const regmachine::Program source = regmachine::parse(Source("test", text));
    mutate(source, simple::fromRegister(source), 170, different,
           [&](const simple::Program& target) {
             return std::ranges::all_of(someNumbers(), [&](const std::vector<Natural>& inputs) {
               return answerOf(regmachine::run(source, inputs)) ==
                      answerOf<Natural>(simple::runLiterally(target, inputs, {.maxSteps = 20'000}));
             });
           });
  }
  EXPECT_GT(different, 300);
}

TEST(ProverUnderMutation, SimpleToTuring) {
  int different = 0;
  const simple::Program source =
      simple::fromRegister(regmachine::parse(Source("test", registerTexts[0]))).program;
  mutate(source, turing::fromSimple(source), 500, different, [&](const turing::Program& target) {
    return std::ranges::all_of(someNumbers(), [&](const std::vector<Natural>& inputs) {
      const auto tape = answerOf(turing::run(target, turing::tapeOfNumbers(inputs),
                                             {.literal = true, .maxSteps = 100'000}));
      return tape && tape->scanned == turing::blank &&
             turing::numberOnTape(*tape) == simple::run(source, inputs).value;
    });
  });
  EXPECT_GT(different, 250);
}

TEST(ProverUnderMutation, SAndSimple) {
  int different = 0;
  const simple::Program counting =
      simple::fromRegister(regmachine::parse(Source("test", registerTexts[0]))).program;
  const Compiled<slang::Program> inS = slang::fromSimple(counting);
  const auto expected = [&](const std::vector<Natural>& inputs) {
    return answerOf<Natural>(simple::run(counting, inputs));
  };
  mutate(inS.program, simple::fromS(inS.program), 150, different,
         [&](const simple::Program& target) {
           return std::ranges::all_of(someNumbers(), [&](const std::vector<Natural>& inputs) {
             return expected(inputs) ==
                    answerOf<Natural>(simple::runLiterally(target, inputs, {.maxSteps = 20'000}));
           });
         });
  ASSERT_TRUE(prove(counting, inS.program, inS.map).proved);
  for (std::size_t index = 0; index < inS.program.instructions.size(); ++index) {
    slang::Program changed = inS.program;
    slang::Op& op = changed.instructions[index].op;
    op = op == slang::Op::Increment ? slang::Op::Decrement : slang::Op::Increment;
    const bool alike = std::ranges::all_of(someNumbers(), [&](const std::vector<Natural>& inputs) {
      return expected(inputs) ==
             answerOf<Natural>(slang::run(changed, inputs, {.literal = true, .maxSteps = 20'000}));
    });
    EXPECT_TRUE(alike || !prove(counting, changed, inS.map).proved) << index;
    different += alike ? 0 : 1;
  }
  EXPECT_GT(different, 150);
}

TEST(Prover, NamesEveryCommandThatFails) {
  const simple::Program source =
      simple::parse(Source("test", "read X; X := X + 1; X := X + 1; X := X - 1; return X"));
  const auto proveAs = [&](const char* text) {
    return prove(source, regmachine::parse(Source("test", text)), {});
  };
  EXPECT_TRUE(proveAs("read X; X := X + 1; X := X + 1; X := X - 1; return X").proved);
  EXPECT_EQ(proveAs("read X; X := X + 2; X := X + 1; X := X + 1; return X").places,
            (std::vector<std::uint32_t>{0, 2}));
}

TEST(Prover, DoesNotTrustItsHints) {
  const regmachine::Program source =
      regmachine::parse(Source("test", "read x, y; return x + y * y"));
  const regmachine::Program other =
      regmachine::parse(Source("test", "read x, y; return x + y * x"));
  Compiled<simple::Program> compiled = simple::fromRegister(other);
  EXPECT_EQ(prove(source, compiled.program, compiled.map).reason,
            "the target was made from a different source command");
  compiled.map.textHints = simple::fromRegister(source).map.textHints;
  EXPECT_FALSE(prove(source, compiled.program, compiled.map).proved);
  compiled.map.numberHints["entries"].back() = 1'000'000;
  EXPECT_FALSE(prove(other, compiled.program, compiled.map).proved);
  EXPECT_FALSE(prove(other, compiled.program, {}).proved);
}

TEST(Prover, SeesADiscardedError) {
  const lisp0::Program strict =
      lisp0::parse(Source("test", "((DEFINE f(x) = (HEAD (CONS x (TAIL x)))))"));
  Compiled<listmachine::Program> compiled = listmachine::fromLisp0(strict);
  compiled.program = listmachine::parse(Source("test", "read ARG; return ARG"));
  EXPECT_EQ(prove(strict, compiled.program, compiled.map).reason,
            "the two take HEAD or TAIL of different values, so one may fail alone");
}

std::string answersOfZ3(const std::string& script) {
  const std::string path = testing::TempDir() + "ctchain-" + std::to_string(getpid()) + ".smt2";
  std::ofstream(path) << script;
  // Unless it multiplies polynomials out, z3 4.8 can search for minutes to see that two are equal.
  std::FILE* z3 = popen(("z3 -T:120 rewriter.som=true '" + path + "' 2>&1").c_str(), "r");
  std::string answers;
  for (int c = std::fgetc(z3); c != EOF; c = std::fgetc(z3)) answers += static_cast<char>(c);
  pclose(z3);
  std::remove(path.c_str());
  return answers;
}

TEST(Prover, Z3ConfirmsTheRulesOfRandomLoops) {
  std::mt19937_64 random(1);
  std::set<std::string> rules;
  for (int round = 0; round < 60; ++round) {
    const RandomLoop loop = randomRegisterLoop(random, round % 2 == 0 ? 9 : 20'000'000);
    const solver::Graph graph = regmachine::graphOf(loop.program);
    std::vector<bool> temporaries;
    temporaries.reserve(graph.counters.size());
    for (const std::string& name : graph.counters) temporaries.push_back(name.empty());
    const solver::Shape shape(graph, temporaries);
    solver::Walker walker(graph, shape, true);
    for (const solver::Rule& rule : walker.rulesAt(solver::NodeId{})) {
      SmtScript script;
      script.claimRule(walker.algebra(), graph.counters.size(), rule);
      if (!rules.insert(script.text()).second) continue;
      EXPECT_EQ(answersOfZ3(script.text()), "unsat\nunsat\n") << loop.text;
    }
  }
  EXPECT_GT(rules.size(), 40U);
}

TEST(Prover, Z3ConfirmsTheArithmeticOfEveryOperator) {
  std::size_t checks = 0;
  for (const char* text : registerTexts) {
    const regmachine::Program source = regmachine::parse(Source("test", text));
    const Compiled<simple::Program> compiled = simple::fromRegister(source);
    Obligations obligations;
    ASSERT_TRUE(prove(source, compiled.program, compiled.map, &obligations).proved);
    for (const auto& [name, script] : obligations.files) {
      std::string expected;
      for (auto at = script.find("(check-sat)"); at != std::string::npos;
           at = script.find("(check-sat)", at + 1)) {
        expected += "unsat\n";
        ++checks;
      }
      // Without its conclusion, the last claim's assumptions must be able to hold.
      const std::size_t conclusion = script.rfind("(assert (not");
      if (script.substr(conclusion).find("(not false)") == std::string::npos) {
        const std::size_t start = script.rfind("(set-logic");
        EXPECT_EQ(answersOfZ3(script.substr(start, conclusion - start) + "(check-sat)"), "sat\n")
            << name;
      }
      EXPECT_EQ(answersOfZ3(script), expected) << script.substr(0, script.find('\n'));
    }
  }
  EXPECT_GT(checks, 100U);
}

}  // namespace
}  // namespace ctchain::chain
