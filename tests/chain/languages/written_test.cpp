// Messages and traces in the user's own lines, labels and variables.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

struct Failing {
  const char* file;
  const char* text;
  const char* inputs;
  /// What the message must have.
  const char* place;
  const char* levels;
};

constexpr const char* everyLevel = "register simple turing s equations stack lambda lisp0 list";

constexpr Failing failings[] = {
    {"zero.rm", "read x;\n\n10: y := 1\n20: z := x DIV w\n30: w := 0\n40: return z", "4",
     "zero.rm:4:5, label 20\n20: z := x DIV w\n    ^~~~~~~~~~~~\n", everyLevel},
    {"end.rm", "read x;\nwhile x > 0 do x := x - 1 { no return }\n", "2",
     "end.rm:2:26, after the last command\n", "register"},
    {"spin.srm", "read x;\nx := x + 1\nSpin: if x = 0 goto out else spin\nout: return x", "1",
     "spin.srm:3:7, label Spin\nSpin: if x = 0 goto out else spin\n      "
     "^~~~~~~~~~~~~~~~~~~~~~~~~~~\n",
     everyLevel},
    {"head.lm", "read x;\ny := x;\nif y = NIL then y := (HEAD y);\nreturn y", "NIL",
     "head.lm:3:17\n", "list register simple turing lisp0"},
    {"less.s", "Y ← X\n[Take] Y ← Y - 3\nY ← Y + 1", "2", "less.s:2:8, label Take\n",
     "s simple turing register"},
    {"stay.tm", "read x;\nRight;\nhere: goto here", "1", "stay.tm:3:7, label here\n",
     "turing lisp0 list"},
    {"pop.stk", "read n;\n1: firstframe(n)\n2: fetch(1)\n3: do-+\n4: returntop", "1",
     "pop.stk:4:4, label 3\n", "stack register simple turing"},
    {"a.urm", "1: S(2)\n2: J(1, 1, 2)", "1", "a.urm:2:4, instruction 2", "urm register turing"},
    {"a.while", "x0 := x1 + 1;\nM1: GOTO M1", "1", "a.while:2:5", "while register turing"},
    {"a.mu", "one = Cn[s, z]\nnever = Mn[s]", "", "a.mu:2:", "mu register turing"},
    {"minsky.srm", "inc r1\nhere: decjz r2 here", "1", "minsky.srm:2:7, label here\n",
     "simple turing"},
    {"rules.tm", "machine\ntapes 2\nstart a\na -> b: any R, any S\nb -> b: any S, any S", "",
     "rules.tm:5:1, state b\n", "turing lisp0"},
    {"zero.eq", "f(x) = 1 +\n  g(x)\ng(x) = x / 0", "1", "zero.eq:3:8, function g\n",
     "equations stack register turing lambda lisp0"},
    {"zero.lam", "(λx.\n  1 + x / 0)", "1", "zero.lam:2:7", "lambda lisp0 list"},
    {"stay.txt", "; a comment\n0 * * r stay\nstay * * * stay\n", "1", "stay.txt:3:1, state stay\n",
     "turing lisp0"},
    {"delta.txt", "start: q0\nδ(q0, 1) = (q1, 1, R)\nδ(q1, _) = (q1, _, S)\n", "1",
     "delta.txt:3:1, state q1\n", "turing"},
    {"run.yaml",
     "blank: ' '\nstart state: go\ntable:\n  go:\n    ' ': {R: on}\n  on:\n    ' ': R\n", "",
     "run.yaml:6:3, state on\n", "turing"},
};

class Written : public testing::Test {
 protected:
  std::string outputOf(const std::string& command, int status = 0) const {
    const Reply reply = shell(command + " --timeout 300 2>&1");
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.out;
    return reply.out;
  }

  void expectIn(const std::string& command, int status, const std::string& text) const {
    const std::string output = outputOf(command, status);
    EXPECT_NE(output.find(text), std::string::npos) << command << "\n" << output;
  }

  Shell shell;
};

TEST_F(Written, ARunWithoutAValueShowsTheLineFromEveryLevel) {
  for (const Failing& failing : failings) {
    shell.write(failing.file, failing.text);
    std::istringstream levels(failing.levels);
    for (std::string level; levels >> level;) {
      expectIn(fmt::format("ctchain run {} {} --at {}", failing.file, failing.inputs, level), 3,
               failing.place);
    }
  }
}

TEST_F(Written, ALowerLevelAlsoNamesTheCause) {
  shell.write("zero.rm", failings[0].text);
  expectIn("ctchain run zero.rm 4 --at turing", 3, "in register: DIV by 0\n");
  shell.write("end.rm", failings[1].text);
  expectIn("ctchain run end.rm 2", 3, "undefined: the program runs off its end\n");
}

TEST_F(Written, CheckShowsTheLineOfTheSideThatIsUndefined) {
  shell.write("zero.rm", failings[0].text);
  shell.write("same.rm", "read x; return x");
  expectIn("ctchain check same.rm --against zero.rm 4", 1, failings[0].place);
}

TEST_F(Written, ATraceTakesAMacroAsOneInstruction) {
  shell.write("a.s", "Z ← X × X\n\n[Top] IF Z = 9 GOTO E\nY ← 1");
  EXPECT_EQ(outputOf("ctchain run a.s 3 --trace --as-written"),
            "   1  Z ← X × X                           {X=3, Y=0, Z=0}\n"
            "   3  Top: IF Z = 9 GOTO E                {X=3, Y=0, Z=9}\n"
            " end                                      {X=3, Y=0, Z=9}\n"
            "0\n");
  expectIn("ctchain run a.s 10^9 --as-written --json", 0,
           R"("line": 4, "command": "Y ← 1", "variables": {"X": "1000000000", "Y": "0", )"
           R"("Z": "1000000000000000000"}})");
  expectIn("ctchain run a.s 3 --as-written --at turing", 2, "cannot run at another level");
}

TEST_F(Written, ATraceHasNoJumpsThatWereNotWritten) {
  shell.write("a.rm", "read x;\nwhile x > 0 do\n  if x = 1 then x := 0 else x := 1;\nreturn 7");
  EXPECT_EQ(outputOf("ctchain run a.rm 1 --trace --as-written"),
            "   2  while x > 0                         {X=1}\n"
            "   3  if x = 1                            {X=1}\n"
            "   3  x := 0                              {X=1}\n"
            "   2  while x > 0                         {X=0}\n"
            "   4  return 7                            {X=0}\n"
            "7\n");
  shell.write("a.tm", "Right(*)²; halt");
  EXPECT_EQ(outputOf("ctchain run a.tm 1 2 --trace --as-written"),
            "   1  Right(*)²                           [_]1_11\n"
            "   1  halt                                1_11[_]\n"
            "0\n");
}

TEST_F(Written, NoMacrosAllowsTheFourInstructionsOnly) {
  const std::string primitive = "[A] X ← X - 1\nY++\nY ← Y\nIF X != 0 GOTO A\n";
  shell.write("a.s", primitive);
  EXPECT_EQ(outputOf("ctchain run a.s 3 --no-macros"), "3\n");
  for (const char* macro : {"GOTO E", "IF X = 0 GOTO E", "Y ← 0", "Y ← X", "Y ← X + 1", "Y ← Y + 2",
                            "IF X + Y ≠ 0 GOTO E", "Y ← plus(Y, 1)"}) {
    shell.write("a.s", primitive + macro);
    expectIn("ctchain run a.s 3 --no-macros", 2, "a.s:5:1: error: this is a macro");
  }
  shell.write("reference.s", "Y ← X");
  expectIn("ctchain mark reference.s a.s --no-macros", 0, "line 5, column 1: this is a macro");
}

}  // namespace
}  // namespace ctchain
