#include <gtest/gtest.h>

#include "chain/routes/route.hpp"
#include "tests/chain/programs.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::chain {
namespace {

TEST(Theory, EveryLanguageReachesEveryOtherWithTheSameAnswer) {
  const Program successor = programFrom("a.srm", "read X; X := X + 1; return X");
  const std::string cases[][4] = {
      {"a.eq", "f(x, b) = if b then x < 2 else x", "3", "false"},
      {"a.stk", "read x, b; firstframe(x, b) fetch(2) push(true) do-!= returntop", "3", "false"},
      {"a.lam", "λx, b. if b then x < 2 else x", "3", "false"}};
  for (const Language* to : allLanguages()) {
    const bool isOverLists = to == &lisp0Language || to == &listLanguage;
    EXPECT_EQ(answerOn(compile(successor, *to, patient), {"3"}), "4") << to->name;
    // Its one number for the whole state would have to hold the codes of stacks and lists.
    if (to == &muLanguage) continue;
    for (const auto& [name, text, x, answer] : cases) {
      // That way leads through a Turing machine run step by step, on stacks that are towers.
      if (isOverLists && name == "a.stk") continue;
      const Program target = compile(programFrom(name, text), *to, patient);
      EXPECT_EQ(answerOn(target, {x, "true"}), answer) << name << " at " << to->name;
    }
  }
  for (const Language* to : {&equationsLanguage, &stackLanguage, &lambdaLanguage}) {
    EXPECT_EQ(answerOn(compile(programFrom("a.lisp0", swapText), *to, patient), {"(A B)"}),
              "((B) . A)");
  }
}

TEST(Theory, TheStrategyIsCompiledIntoTheMachine) {
  const Program term = programFrom("a.lam", "(λx. 3) (1 / 0)");
  Settings byValue = patient;
  byValue.strategy = lambda::Strategy::ByValue;
  EXPECT_EQ(answerOn(compile(term, turingLanguage, patient), {}), "3");
  EXPECT_EQ(answerOn(compile(term, turingLanguage, byValue), {}), "undefined");
}

TEST(Theory, OnlyAnUncompiledTermTakesAndGivesFunctions) {
  const Program term = programFrom("a.lam", "λf, x. f (f x)");
  EXPECT_EQ(answerOn(term, {"λn. n * n", "3"}), "81");
  EXPECT_EQ(answerOn(term, {"even"}), "λx. (λx. x mod 2 = 0) ((λx. x mod 2 = 0) x)");
  EXPECT_EQ(answerOn(compile(term, lisp0Language, patient), {}), "unknown");
}

TEST(Theory, TheTableOfStrategiesGivesPassingsPlacesAndReasons) {
  const Shell shell;
  shell.write("a.lam",
              "λn. (λf. f 1 + f 2) (λy. (λx. x + x) (1 + 1) + (λx. 0) (1 + 1) + (λx. 0) (n / 0))");
  const std::string table = shell("ctchain strategies a.lam 7 | tr -s ' '").out;
  for (const std::string line :
       {" 1 + 1 1:39 1 / 1 4 / 2 2 / 2\n", " 1 + 1 1:57 1 / 1 0 / 2 0 / 2\n",
        " 7 input 1 1 / 1 0 / 1 0 / 1\n", "By value it is undefined: "})
    EXPECT_NE(table.find(line), std::string::npos) << line << table;
}

TEST(Theory, MadeUpInputsAreAsManyAsATermIsFor) {
  EXPECT_EQ(arityOf(programFrom("a.lam", "(λt. t t (λn. n + 1) 0) (λf, x. f (f x))")).usual, 0U);
  EXPECT_EQ(arityOf(programFrom("a.lam", "let k = λx, y. x in k")).usual, 2U);
}

TEST(Theory, EquationsAreComparedWithAHandWrittenMachineOnPlainNumbers) {
  const Shell shell;
  shell.write("a.eq", "f(n) = 2 * n");
  shell.write("right.rm", "read n; return n + n");
  shell.write("wrong.rm", "read n; return n * n");
  EXPECT_EQ(shell("ctchain check a.eq --against right.rm --random 10").status, 0);
  EXPECT_EQ(shell("ctchain check a.eq --against wrong.rm --random 10").status, 1);
}

TEST(Theory, AnExportIsCheckedAndOnlyTheLambdaCalculusIsUnproved) {
  const Shell shell;
  for (const std::string file : {"samples/factorial.eq", "samples/capture.lam"}) {
    const Reply checked = shell("ctchain export " + file + " -o out && ctchain check out 4");
    EXPECT_EQ(checked.status, 0) << checked.out << checked.err;
    EXPECT_EQ(shell("ctchain prove out").status, file.ends_with(".eq") ? 0 : 4);
  }
}

TEST(Theory, TheTranslatorReachesTheFixedPointThatExpandPrints) {
  const Shell shell;
  const Reply reply = shell(R"sh(set -e; h=samples/let-translator.lisp0
      ctchain run $h @$h >t1.lisp0
      ctchain run t1.lisp0 @$h | cmp - t1.lisp0
      ctchain run t1.lisp0 @$h --at turing --timeout 0 | cmp - t1.lisp0
      for p in samples/*.lisp0; do
        ctchain run t1.lisp0 @$p | ctchain expand - | cmp - <(ctchain expand $p)
      done)sh");
  EXPECT_EQ(reply.status, 0) << reply.out << reply.err;
}

TEST(Theory, AMachineFromAnotherToolReducesToPcp) {
  const Shell shell;
  shell.write("halts.txt", "1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
  shell.write("cycles.txt", "0RB0RB_0LA0LA");
  EXPECT_EQ(shell("ctchain reduce pcp halts.txt | ctchain pcp -").status, 0);
  EXPECT_EQ(shell("ctchain reduce pcp cycles.txt | ctchain pcp -").status, 3);
}

}  // namespace
}  // namespace ctchain::chain
