#include <gtest/gtest.h>

#include "ctchain/ctchain.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::api {
namespace {

const Options patient{.timeoutSeconds = 300};

TEST(Api, CompilesRunsAndChecks) {
  const Program append = Program::load("samples/append.lisp0");
  const Program machine = append.compile("turing");
  EXPECT_EQ(machine.language(), "turing");
  EXPECT_GT(machine.size(), append.size());
  EXPECT_EQ(Program::parse(machine.json()).run({"(A)", "(B)"}, patient).value, "(A B)");

  const Check check = append.compile("register").check({"(A)", "(B)"}, patient);
  EXPECT_EQ(check.verdict, Verdict::Agree);
  ASSERT_EQ(check.levels.size(), 3);
  EXPECT_EQ(check.levels.back().value, "(A B)");
}

TEST(Api, GivesEachOutcome) {
  const Program divide = Program::parse("read X; Y := 10 DIV X; return Y", "register");
  EXPECT_EQ(divide.run({"2"}).steps, "2");
  EXPECT_EQ(divide.run({"0"}).outcome, Outcome::Undefined);
  EXPECT_EQ(divide.run({"2"}, {.steps = 1}).outcome, Outcome::Unknown);
}

TEST(Api, ThrowsItsOwnErrors) {
  EXPECT_THROW(Program::load("absent.lisp0"), Error);
  EXPECT_THROW(Program::parse("((DEFINE", "lisp0"), Error);
  const Program append = Program::load("samples/append.lisp0");
  EXPECT_THROW(append.compile("fortran"), Error);
  EXPECT_THROW(append.run({"(A"}), Error);
  EXPECT_THROW(
      Program::load("samples/self-interpreter.lisp0").compile("turing", {.timeoutSeconds = 1e-9}),
      OutOfBudget);
}

TEST(Api, NeverTakesAnInputForAPath) {
  EXPECT_EQ(Program::parse("((DEFINE F(X) = X))").run({"@README"}).value, "@README");
}

TEST(Api, ExportsWhatTheProgramReads) {
  const Shell shell;
  EXPECT_EQ(Program::load("samples/halve.srm").exportTo(shell.path("out")).size(), 2);
  EXPECT_EQ(shell("ctchain prove out").status, 0);
}

}  // namespace
}  // namespace ctchain::api
