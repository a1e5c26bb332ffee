#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain::chain {
namespace {

TEST(LambdaCommands, InputsMayUseTheFilesDefinitions) {
  const Shell shell;
  shell.write("a.lam", "True t f = t\nfalse t f = f\nif c = c\nand p q = p q p\n7 = 1\nmain x = x");
  const Reply reply = shell(R"(set -e
      ctchain run a.lam True a b
      ctchain run a.lam 'and True false' a b
      ctchain run a.lam 'if false 5 7'
      ctchain run a.lam --entry and True True 7 8)");
  EXPECT_EQ(reply.out, "a\nb\n1\n1\n") << reply.err;
}

TEST(LambdaCommands, AllGivesALineForEachTermAndTheWorstStatus) {
  const Shell shell;
  shell.write("a.lam", "double n = n + n\ndouble 2\ndouble true\ndouble 4\n");
  for (const std::string level : {"lambda", "lisp0"}) {
    const Reply reply = shell("ctchain run a.lam --all --at " + level);
    EXPECT_EQ(reply.out, "4\nundefined\n8\n");
    EXPECT_EQ(reply.status, 3);
  }
  EXPECT_EQ(shell("ctchain run a.lam --all --entry double").status, 2);
  EXPECT_EQ(shell("ctchain run samples/factorial.eq 3 --all").status, 2);
}

TEST(LambdaCommands, TwoFilesAgreeIfTheirNormalFormsDo) {
  const Shell shell;
  shell.write("skk.lam", "S x y z = x z (y z)\nK x y = x\nS K K");
  shell.write("i.lam", "λq. q");
  shell.write("k.lam", "λq r. q");
  shell.write("endless.lam", "e x = x e");
  EXPECT_EQ(shell("ctchain check skk.lam --against i.lam").status, 0);
  EXPECT_EQ(shell("ctchain check skk.lam --against k.lam").status, 1);
  EXPECT_EQ(shell("ctchain check endless.lam f --against endless.lam --steps 99").status, 4);
}

TEST(LambdaCommands, NumeralsAreComparedWithNumbers) {
  const Shell shell;
  shell.write("square.lam", "square n f = n (n f)");
  shell.write("square.eq", "f(n) = n * n");
  shell.write("cases.txt", "0\n3 => 9\n");
  EXPECT_EQ(
      shell("ctchain check square.eq --against square.lam --church --inputs cases.txt").status, 0);
  EXPECT_EQ(shell("ctchain run square.lam 2 --church --at turing --timeout 0").out, "4\n");
}

}  // namespace
}  // namespace ctchain::chain
