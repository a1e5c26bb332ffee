#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class CommandLine : public testing::Test {
 protected:
  CommandLine() {
    shell.write("swap.lisp0", "((DEFINE SWAP(X) =\n  (CONS (TAIL X) (HEAD X))))");
    shell.write("grow.lisp0", "((DEFINE GROW(X) = (GROW (CONS 'A X))))");
    shell.write("double.srm",
                "read X;\n1: if X = 0 goto 6 else 2\n2: X := X - 1\n3: Y := Y + 1\n4: Y := Y + 1\n"
                "5: goto 1\n6: return Y\n");
    shell.write("mark.tm", "read X;\n1: Print 1\n2: Left\n3: halt\n");
  }

  std::string outputOf(const std::string& command) const {
    const Reply reply = shell(command);
    EXPECT_EQ(reply.status, 0) << command << "\n" << reply.err;
    return reply.out;
  }

  /// `text` may be on either stream.
  void expect(const std::string& command, int status, const std::string& text) const {
    const Reply reply = shell(command);
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.err;
    EXPECT_NE((reply.out + reply.err).find(text), std::string::npos) << command << "\n"
                                                                     << reply.out << reply.err;
  }

  Shell shell;
};

TEST_F(CommandLine, AnAnswerTooLongToPrintStillAgrees) {
  shell.write("tree.lm", "read X; Y := 'A; while X do [Y := (CONS Y Y); X := (TAIL X)]; return Y");
  expect("ctchain check tree.lm \"($(seq -s ' ' 60))\" --against tree.lm --json --timeout 1", 0,
         "\"value_is_cut\": true");
}

TEST_F(CommandLine, WarnsOfWhatItIgnores) {
  expect("ctchain run double.srm 2 --strategy name", 0, "--strategy has no effect");
  expect(
      "ctchain export swap.lisp0 -o out && sed -i 's/, \"codes\"//' out/turing.json && ctchain "
      "prove out",
      0, "the \"data\" of out/turing.json");
}

TEST_F(CommandLine, PrintsTheAnswerAlone) {
  const Reply reply = shell("ctchain run swap.lisp0 '(a . b)' --at turing");
  EXPECT_EQ(reply.out, "(B . A)\n");
  EXPECT_EQ(reply.err, "");
  EXPECT_EQ(outputOf("ctchain run swap.lisp0 88 --raw --at register"), "224\n");
  EXPECT_EQ(outputOf("ctchain run double.srm '2^10 + 1'"), "2050\n");
  EXPECT_EQ(outputOf("ctchain run mark.tm --tape 'a b'"), "1_b\n");
  EXPECT_EQ(outputOf("ctchain run mark.tm --tape="), "1\n");
}

TEST_F(CommandLine, ReadsProgramsAndInputsFromFilesAndPipes) {
  shell.write("input", std::string("\xFF\xFE(\0a\0 \0.\0 \0b\0)\0\r\0\n\0", 20));
  EXPECT_EQ(outputOf("ctchain run swap.lisp0 @input"), "(B . A)\n");
  EXPECT_EQ(outputOf("echo 4 | ctchain run double.srm @-"), "8\n");
  EXPECT_EQ(outputOf("ctchain compile swap.lisp0 --to simple | ctchain run - A B"), "((B) . A)\n");
  EXPECT_EQ(outputOf("ctchain run swap.lisp0 -- -A --B"), "((--B) . -A)\n");
  EXPECT_EQ(outputOf("ctchain decode \"$(ctchain encode '(A (B) . C)')\""), "(A (B) . C)\n");
}

TEST_F(CommandLine, SaysWhereARunIsUndefined) {
  const Reply reply = shell("ctchain run swap.lisp0 A");
  EXPECT_EQ(reply.status, 3);
  EXPECT_EQ(reply.out, "");
  EXPECT_NE(reply.err.find("swap.lisp0:2:9"), std::string::npos) << reply.err;
  expect("ctchain run swap.lisp0 A --at turing", 3, "swap.lisp0:2:");
  expect("ctchain run swap.lisp0 A --json", 3, R"("outcome": "undefined", "value": null)");
}

TEST_F(CommandLine, NamesTheFlagThatRaisesALimit) {
  expect("ctchain run grow.lisp0 A --steps 10^3", 4, "--steps");
  expect("ctchain run grow.lisp0 A --timeout 0.05", 4, "--timeout");
  expect("ctchain run grow.lisp0 A --timeout 0 --memory 60", 4, "--memory");
  expect("ctchain check grow.lisp0 A --steps 100", 4, "inconclusive");
  EXPECT_EQ(outputOf("ctchain run double.srm 2 --steps 12"), "4\n");
  expect("ctchain run double.srm 2 --steps 11", 4, "--steps");
}

TEST_F(CommandLine, GivesUpAnAnswerThatIsTooLongToPrint) {
  shell.write("tree.lm",
              "read N; while (EQUAL (ATOM N) 'NIL) do [T := (CONS T T); N := (TAIL N)]; return T");
  expect("ctchain run tree.lm \"($(seq 100))\" --timeout 0.3", 4, "while printing the answer");
  expect("ctchain check tree.lm \"($(seq 100))\" --against tree.lm", 0, "agree");
}

TEST_F(CommandLine, SaysHowFarItGotOnCtrlC) {
  const std::string interrupt = "timeout --preserve-status -s INT 2 ctchain ";
  const std::string endless = " double.srm 10^20 --literal --timeout 0";
  expect(interrupt + "run" + endless, 4, "it had taken");
  expect(interrupt + "check --random 3" + endless, 4, "interrupted");
}

TEST_F(CommandLine, ShowsProgressOnlyOnATerminal) {
  const std::string slow = "ctchain run double.srm 10^20 --literal --timeout 1.6";
  expect("TERM=xterm script -qec '" + slow + "' /dev/null", 4, "running simple: 1.");
  EXPECT_EQ(shell(slow).err.find("running"), std::string::npos);
}

TEST_F(CommandLine, ExplainsBadUsage) {
  expect("ctchain", 2, "Usage:");
  expect("ctchain chek swap.lisp0", 2, "did you mean 'check'?");
  expect("ctchain swap.lisp0", 2, "ctchain run swap.lisp0");
  expect("ctchain run", 2, "run needs a FILE");
  expect("ctchain run swap.lisp0", 2, "takes 1 input, but was given none");
  expect("ctchain run double.srm 1 2 --at turing", 2, "takes 1 input, but was given 2");
  expect("ctchain run double.srm -1", 2, "no negative numbers");
  expect("ctchain run double.srm 1 --litteral", 2, "did you mean --literal?");
  expect("ctchain run double.srm 1 --at", 2, "--at");
  expect("ctchain run double.srm 1 --at turnig", 2, "did you mean 'turing'?");
  expect("ctchain run double.srm 1 --timeout soon", 2, "seconds");
  expect("ctchain run double.srm 1 --steps 1 --steps 2", 2, "more than once");
  expect("ctchain run double.srm --tape 1", 2, "add --at turing");
  expect("ctchain compile double.srm", 2, "compile needs --to LANG");
  expect("ctchain check samples 1", 2, "holds no exported programs");
  expect("ctchain run double.srm 1 >/dev/full", 2, "cannot write");
}

// tests/proofs runs the example of --certify, once Coq's library is compiled.
TEST_F(CommandLine, HasHelpWithExamplesThatWork) {
  outputOf(R"(set -e
    for command in $(ctchain --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p'); do
      ctchain "$command" --help | sed -n '/^Examples\?:/,$s/^  //p' | grep -v certify >examples
      test -s examples
      bash -ex examples
    done
    test -n "$command")");
}

TEST_F(CommandLine, LeavesAnOutputFileAloneWhenItFails) {
  shell.write("bad.lisp0", "((DEFINE");
  expect("echo kept >a.tm; ctchain compile bad.lisp0 -o a.tm || cat a.tm", 0, "kept");
  expect("ctchain compile swap.lisp0 -o a.tm && ctchain run a.tm '(1 . 2)'", 0, "(2 . 1)");
}

TEST_F(CommandLine, UsesTheProgramsStoredInAnExport) {
  outputOf("ctchain export swap.lisp0 '(1 . 2)' -o out/swap && test -s out/swap/check.json");
  expect("ctchain prove out/swap", 0, "✓ proved");
  expect("sed -i s/first/second/ out/swap/register.json; ctchain check out/swap '(1 . 2)'", 1,
         "list gives (2 . 1), but register gives (2 . 2)");
  expect("ctchain prove out/swap", 1, "list → register is refuted");
  expect("rm out/swap/simple.json; ctchain check out/swap A", 2, "not a whole route");
}

TEST_F(CommandLine, ProvesNothingOfOneLevel) {
  expect("ctchain prove mark.tm", 4, "no translation to prove");
  expect("ctchain export mark.tm -o one && ctchain prove one --json", 4,
         R"("verdict": "unproved")");
  expect("ctchain export double.srm -o two && rm two/turing.json && ctchain prove two", 4,
         "there is no two/turing.json");
}

TEST_F(CommandLine, KeepsTheLevelsThatFit) {
  // The Turing machine walks over the variables between two that are used, in too many commands.
  std::string wide = "read X;";
  for (int i = 0; i < 1500; ++i) wide += fmt::format("A{0} := A{0} + 1; X := X + A{0};", i);
  shell.write("wide.rm", wide + "return X");
  const std::string file = " wide.rm --timeout 0";
  expect("ctchain prove" + file + " | grep 'register → simple'", 4, "✓ proved");
  expect("ctchain export" + file + " -o out", 4, "left out");
  EXPECT_EQ(outputOf("ls out"), "register.json\nsimple.json\n");
  expect("ctchain prove out | grep 'register → simple'", 4, "✓ proved");
  expect("ctchain view" + file + " 1 -o page.html", 4, "wrote page.html");
  expect("cat page.html", 0, "\"leftOut\"");
}

TEST_F(CommandLine, ReplacesAnEarlierExportButNothingElse) {
  outputOf("ctchain export swap.lisp0 '(1 . 2)' -o out && echo mine >out/notes");
  expect("ctchain export out/simple.json -o out", 2, "would be taken for part of this export");
  EXPECT_EQ(outputOf("ctchain export double.srm -o out >/dev/null && ls out"),
            "notes\nsimple.json\nturing.json\n");
  expect("echo '[1]' >out/list.json; ctchain export double.srm -o out", 2, "out/list.json");
}

TEST_F(CommandLine, TracesEachLevelInItsOwnNotation) {
  EXPECT_EQ(outputOf("ctchain run swap.lisp0 '(A . B)' --trace"),
            "call SWAP (A . B)\nreturn (B . A)\n(B . A)\n");
  EXPECT_EQ(outputOf("ctchain run double.srm 1 --trace | tr -s ' ' | sed -n '1,3p;$p'"),
            "1: if X = 0 goto 6 else 2 {X=1, Y=0}\n2: X := X - 1 {X=1, Y=0}\n"
            "3: Y := Y + 1 {X=0, Y=0}\n2\n");
  EXPECT_EQ(outputOf("ctchain run mark.tm 2 --trace | tr -s ' '"),
            "1: Print 1 [_]11\n2: Left [1]11\n3: halt [_]111\n3\n");
  expect("ctchain run swap.lisp0 '(A B)' --trace --at list", 0, "=(A B)");
  expect("ctchain run swap.lisp0 '(A B)' --trace --at register", 0, "=#(A B)");
}

TEST_F(CommandLine, TracesASolvedLoopAsOneLine) {
  EXPECT_EQ(outputOf("ctchain run double.srm 10^9 --trace | sed -n 1p"),
            "1: loop, 1000000000 turns of X -= 1, Y += 2  {X=1000000000, Y=0}\n");
  expect("ctchain run double.srm 10^9 --trace --json", 0,
         R"("loop": {"rule": "X -= 1, Y += 2", "turns": "1000000000"})");
}

TEST_F(CommandLine, EndsATraceAtItsStepsOrAClosedPipe) {
  EXPECT_EQ(outputOf("{ ctchain run double.srm 10^9 --trace --steps 5 || true; } | wc -l"), "5\n");
  const Reply reply = shell("ctchain run double.srm 10^20 --trace --literal --timeout 0 | head -1");
  EXPECT_EQ(reply.status, 0);
  EXPECT_EQ(reply.err, "");
}

TEST_F(CommandLine, KeepsItsVerdictWhenThePipeCloses) {
  shell.write("zero.rm", "read X; return 0");
  expect("ctchain check double.srm --against zero.rm --random 500 --json | head -2", 1, "disagree");
}

}  // namespace
}  // namespace ctchain
