#include "chain/prove/against.hpp"

#include <gtest/gtest.h>

#include "chain/check/search.hpp"
#include "chain/data/choices.hpp"
#include "tests/chain/programs.hpp"

namespace ctchain::chain {
namespace {

Agreement agreementOf(const Program& one, const Program& other) {
  return proveAgreement(levelsAgainst(one, other, patient), 0, patient);
}

Program registerMachine(const std::string& commands) {
  return programFrom("test.rm", "read x, y; " + commands);
}

Agreement agreementOf(const std::string& one, const std::string& other) {
  return agreementOf(registerMachine(one), registerMachine(other));
}

TEST(Against, ProvesArithmeticByHand) {
  const std::pair<const char*, const char*> pairs[] = {
      {"return x - y", "while y != 0 do [x := x - 1; y := y - 1]; return x"},
      {"return x * y",
       "while i < x do [j := 0; while j < y do [p := p + 1; j := j + 1]; i := i + 1]; return p"},
      {"return x DIV y", "while x >= y do [x := x - y; q := q + 1]; return q"},
      {"return x DIV y", "while (q + 1) * y <= x do q := q + 1; return q"},
      {"return x MOD y", "while x >= y do x := x - y; return x"},
      {"return x MOD (y + 1)",
       "while x != 0 do [x := x - 1; r := r + 1; if r > y then r := 0]; return r"},
      {"return (x + y) MOD y", "return x - y * (x DIV y)"},
      {"return (x + y - 1) DIV y", "if x MOD y = 0 then return x DIV y; return x DIV y + 1"},
      {"return x * (x + 1) DIV 2", "while x != 0 do [s := s + x; x := x - 1]; return s"},
      {"return x ** y", "p := 1; while y != 0 do [p := p * x; y := y - 1]; return p"},
      {"return x + (y - x)", "if x < y then return y; return x"},
  };
  for (const auto& [formula, byHand] : pairs) {
    EXPECT_EQ(agreementOf(formula, byHand).standing, Standing::Proved) << byHand;
    EXPECT_EQ(agreementOf(byHand, formula).standing, Standing::Proved) << byHand;
  }
}

TEST(Against, ProvesEveryCounterMachineWithoutItsSourceMap) {
  for (const char* op : {"+", "-", "*", "DIV", "MOD"}) {
    const Program source = registerMachine(std::string("return x ") + op + " y");
    for (const Language* language : {&simpleLanguage, &sLanguage, &turingLanguage}) {
      const Program copy = programFrom("copy" + std::string(language->extension),
                                       language->print(compile(source, *language, patient)));
      const Agreement agreement = agreementOf(source, copy);
      EXPECT_EQ(agreement.standing, Standing::Proved) << op << copy.name << agreement.reason;
    }
  }
}

TEST(Against, FindsTheRareInputOnWhichTwoDiffer) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"if x = 123456789012 then return 0; return x * y", "123456789012 1"},
      {"if x MOD 1000 = 777 then if y > 5000 then return 1; return x * y", "777 5001"},
      {"if y = 4000000000 then while x > 6 do x := x + 1; return x * y", "7 4000000000"},
  };
  for (const auto& [wrong, input] : mistakes) {
    const Agreement agreement = agreementOf("return x * y", wrong);
    ASSERT_EQ(agreement.standing, Standing::Refuted) << wrong;
    EXPECT_EQ(agreement.counterexample->input, input);
  }
}

TEST(Against, LeavesALoopWithNoClosedFormUnproved) {
  const std::string collatz =
      "while x > 1 do if x MOD 2 = 0 then x := x DIV 2 else x := 3 * x + 1; return 0";
  EXPECT_EQ(agreementOf(collatz, "return 0").standing, Standing::Unproved);
  EXPECT_EQ(agreementOf(collatz, collatz).standing, Standing::Proved);
}

TEST(Against, GivesAProgramInSOnlyTheInputsThatItNames) {
  // Y is the counter after X1, and so must not be taken for a second input.
  EXPECT_EQ(agreementOf(registerMachine("return x"), programFrom("a.s", "Y <- X1")).standing,
            Standing::Proved);
  EXPECT_EQ(agreementOf(programFrom("a.s", "Y <- X1"), programFrom("b.s", "Y <- X1 + X2")).standing,
            Standing::Refuted);
}

TEST(Against, TellsOfFurtherInputsThatTheProofLeavesOut) {
  const auto caveatOf = [](const Program& one, const Program& other) {
    const Agreement agreement =
        proveAgreement(levelsAgainst(one, other, patient), 0, patient, AlsoTest::Yes);
    EXPECT_EQ(agreement.standing, Standing::Proved);
    return agreement.caveat;
  };
  const Program first = programFrom("first.loop", "x0 := x1");
  const Program sum = programFrom("sum.loop", "LOOP x1 DO x2 := x2 + 1 END; x0 := x2");
  const Program minsky =
      programFrom("sum.srm", "A: R1- -> B, C\nB: R2+ -> A\nC: R2- -> D, E\nD: R0+ -> C\nE: HALT");
  for (const Program& other : {sum, minsky})
    EXPECT_TRUE(caveatOf(first, other).starts_with("given 2 inputs, ")) << other.name;
  EXPECT_EQ(caveatOf(sum, minsky), "");
  EXPECT_EQ(caveatOf(sum, programFrom("a.rm", "read x; return x")), "");
}

TEST(Against, RefusesProgramsThatTakeDifferentNumbersOfInputs) {
  EXPECT_THROW(agreementOf(registerMachine("return x"), programFrom("a.rm", "read x; return x")),
               InputError);
}

/// Changes one digit, sign or direction.
std::string mutated(std::string text, Choices& choices) {
  const std::pair<std::string, std::string> changes[] = {
      {"1", "2"}, {"2", "1"}, {"3", "4"}, {"5", "3"},        {"+", "-"},
      {"-", "+"}, {"<", ">"}, {"X", "Y"}, {"Left", "Right"}, {"Print 1", "Print *"}};
  const auto& [from, to] = changes[choices.below(std::size(changes))];
  const std::size_t at = text.find(from, choices.below(text.size() + 1));
  return at == std::string::npos ? "" : text.replace(at, from.size(), to);
}

TEST(Against, NeverProvesAMutantThatRunsDifferently) {
  const Settings quick{.limits = {.seconds = 0.5}};
  const Settings literal{.maxSteps = 3000, .literal = true};
  std::map<Standing, int> seen;
  for (const Language* language :
       {&registerLanguage, &simpleLanguage, &sLanguage, &turingLanguage}) {
    for (std::uint64_t round = 0; round < 120; ++round) {
      Choices choices(13, round);
      const std::string name = "random" + std::string(language->extension);
      const std::string text = language->generate(choices);
      const std::string mutant = mutated(text, choices);
      std::vector<Level> levels;
      Standing standing{};
      try {
        if (mutant.empty()) continue;
        levels = levelsAgainst(programFrom(name, text), programFrom(name, mutant), patient);
        standing = proveAgreement(levels, 40, quick).standing;
      } catch (const InputError&) {
        continue;
      }
      ++seen[standing];
      if (standing != Standing::Proved) continue;
      for (const Inputs& inputs : makeUpInputs(levels, 20, round))
        ASSERT_NE(compare(levels, {inputs}, literal).verdict, Verdict::Disagree) << text << mutant;
    }
  }
  EXPECT_GT(seen[Standing::Proved], 40);
  EXPECT_GT(seen[Standing::Refuted], 15);
}

}  // namespace
}  // namespace ctchain::chain
