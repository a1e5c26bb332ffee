// Other tools' machines, section 12 and the direct route, as the commands offer them.
#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class TuringCommands : public testing::Test {
 protected:
  TuringCommands() {
    shell("cp samples/other-tools/* .");
    shell.write("swap.lisp0", "((DEFINE SWAP(X) = (CONS (TAIL X) (HEAD X))))");
  }

  std::string outputOf(const std::string& command, int status = 0) const {
    const Reply reply = shell(command);
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.out << reply.err;
    return reply.out;
  }

  Shell shell;
};

TEST_F(TuringCommands, AFormatIsKnownByItsContent) {
  EXPECT_EQ(outputOf("ctchain run - < brackets.txt"), "xxxxxx\n");
  EXPECT_EQ(outputOf("ctchain run - < negate.yaml"), "1010\n");
  EXPECT_EQ(outputOf("cp rotate.jff rotate.tm && ctchain run rotate.tm cab"), "abc\n");
  EXPECT_EQ(outputOf("ctchain run beaver5.txt | tr -cd 1 | wc -c"), "4098\n");
  shell.write("quoting.tm", "{ As a table:\n0 _ 1 l halt\n}\nPrint 1; Left; halt");
  EXPECT_EQ(outputOf("ctchain run quoting.tm 2"), "3\n");
}

TEST_F(TuringCommands, AnImportedMachineAgreesWithItsLisp0) {
  outputOf("ctchain check brackets.txt --loop");
  outputOf("ctchain check brackets.txt --tape '(a*A)X' --loop");
  outputOf("ctchain check rotate.jff --random 20 --loop");
  shell.write("cases", "0110 => 1010\n0 => 0\n");
  outputOf("ctchain check negate.yaml --inputs cases --loop");
  shell.write("wrong", "01 => 01\n");
  outputOf("ctchain check negate.yaml --inputs wrong", 1);
}

TEST_F(TuringCommands, SavedFormsStillTakeTapes) {
  for (const std::string name : {"a.tm", "a.json"}) {
    EXPECT_EQ(outputOf("ctchain compile negate.yaml --to turing -o " + name + " && ctchain run " +
                       name + " 01"),
              "11\n");
  }
  outputOf("ctchain compile rotate.jff -o a.lisp0");
  EXPECT_EQ(outputOf("ctchain run a.lisp0 '(a b c)'"), "(B C A)\n");
  EXPECT_EQ(outputOf("ctchain run a.lisp0 --tape abz"), "bza\n");
}

TEST_F(TuringCommands, AProgramMadeFromAMachineTakesItsDataOrTheListsForThem) {
  for (const std::string extension : {"lisp0", "lm", "rm", "s"}) {
    const std::string sum = " sum." + extension;
    outputOf("ctchain compile samples/add.tm -o" + sum);
    EXPECT_EQ(outputOf("ctchain run" + sum + " 2 3"), "5\n") << extension;
    EXPECT_EQ(outputOf("ctchain run" + sum + " NIL '(1 1)'"), "(1 1)\n") << extension;
    outputOf("ctchain check samples/add.tm 2 3 --against" + sum);
    outputOf("ctchain check sum.lisp0 '(1)' '(1)' --against" + sum);
    const std::string negate = " negate." + extension;
    outputOf("ctchain compile negate.yaml -o" + negate);
    EXPECT_EQ(outputOf("ctchain run" + negate + " 0101"), "1011\n") << extension;
    EXPECT_EQ(outputOf("ctchain run" + negate + " '(0 1)'"), "(1 1)\n") << extension;
  }
}

TEST_F(TuringCommands, AListMachineReachesLisp0WithRealLists) {
  const std::string command = "ctchain run samples/fringe.lm '((A B) C)'";
  EXPECT_EQ(outputOf(command + " --at lisp0"), outputOf(command));
  outputOf(command + " --at lisp0 --route unary", 4);
}

TEST_F(TuringCommands, SavedFormsTakeGiveAndCarryTheSameTapes) {
  const auto yaml = [](const std::string& input, const std::string& blank, const std::string& row) {
    return "input: '" + input + "'\nblank: '" + blank + "'\nstart state: s\ntable:\n  s: {" + row +
           "}\n  t:";
  };
  struct Example {
    std::string machine;
    std::string carriedAnswer;
    std::string input;
    std::string answer;
  };
  for (const auto& [machine, carriedAnswer, input, answer] :
       std::vector<Example>{{yaml("a*,}", " ", "a: R, '*': {write: x, R}, ' ': {write: '*', R: t}"),
                             "ax,}", "**a", "xxa*"},
                            {yaml("1 1", "0", "1: R, ' ': {write: x, R}, 0: {write: ' ', R: t}"),
                             "1x1 ", "10101", "1 1_1"},
                            {yaml("010", "1", "0: R, 1: {write: x, R: t}"), "0x0", "*10", "*_0"},
                            {yaml("a_a", " ", "a: R, ' ': {write: x, R: t}"), "a_a", "a a", "axa"},
                            {"0 * x r halt\n; $INITIAL_TAPE: ab*cd", "abxd", "a*bc", "axc"}}) {
    SCOPED_TRACE(machine);
    shell.write("m", machine);
    outputOf(
        "ctchain compile m -o m.tm && ctchain export m -o out && "
        "ctchain compile m.tm --to turing -o m.json");
    for (const std::string file : {"m", "m.tm", "m.json", "out/turing.json"}) {
      EXPECT_EQ(outputOf("ctchain run " + file), carriedAnswer + "\n") << file;
      for (const char* level : {"turing", "lisp0"}) {
        EXPECT_EQ(outputOf("ctchain run " + file + " --tape '" + input + "' --at " + level),
                  answer + "\n")
            << file << " " << level;
      }
    }
    outputOf("ctchain check m.tm --against m && ctchain check out --loop");
  }
}

TEST_F(TuringCommands, ASavedChartGoesBackToItsTool) {
  shell.write("m",
              "input: '1*1'\nblank: 0\nstart state: s\ntable:\n  s: {1: R, '*': {write: 0, R}}");
  outputOf("ctchain compile m -o m.tm && ctchain compile m.tm -o back.yaml");
  EXPECT_EQ(outputOf("ctchain run back.yaml && ctchain run back.yaml '*10*'"), "1_1\n1_*\n");
}

TEST_F(TuringCommands, AnUnderscoreThatMayMisleadIsWarnedOf) {
  shell.write("m", "blank: 0\nstart state: s\ntable:\n  s: {a: {write: _, R}, b: {write: 0, R}}");
  const Reply reply = shell("ctchain run m aba");
  EXPECT_EQ(reply.out, "___\n");
  EXPECT_NE(reply.err.find("the tape is '_0_'"), std::string::npos) << reply.err;
  EXPECT_NE(outputOf("ctchain run m aba --json").find(R"("exact_tape": "_0_")"), std::string::npos);
  EXPECT_NE(shell("ctchain run rotate.jff a_b").err.find("read as a blank"), std::string::npos);
  for (const char* run : {"m bc", "rotate.jff 'a b'", "brackets.txt '()_('"}) {
    EXPECT_EQ(shell(std::string("ctchain run ") + run).err.find("warning"), std::string::npos);
  }
}

TEST_F(TuringCommands, AnInputThatCannotBeSavedIsWarnedOf) {
  EXPECT_NE(shell("ctchain compile negate.yaml -o a.s").err.find("does not keep the input"),
            std::string::npos);
  EXPECT_EQ(shell("ctchain compile negate.yaml -o a.tm && ctchain expand a.tm").err, "");
  EXPECT_NE(shell("ctchain compile negate.yaml -o a.jff").err.find("no place for the file's input"),
            std::string::npos);
  shell.write("m", "0 a b r halt\n; $INITIAL_TAPE: a*a");
  EXPECT_NE(shell("ctchain compile m -o a.yaml").err.find("input is left out"), std::string::npos);
  outputOf("ctchain compile swap.lisp0 --input '(2 . 1)' -o made.yaml");
  EXPECT_NE(shell("ctchain compile made.yaml -o made.tm").err.find("does not keep the input"),
            std::string::npos);
}

TEST_F(TuringCommands, AProblemIsNoProgram) {
  const Reply reply = shell("ctchain run samples/dominoes.pcp");
  EXPECT_EQ(reply.status, 2);
  EXPECT_NE(reply.err.find("ctchain pcp samples/dominoes.pcp"), std::string::npos) << reply.err;
}

TEST_F(TuringCommands, AWrittenFileRunsOnTheInputThatItCarries) {
  for (const std::string route : {"unary", "direct"}) {
    for (const std::string format : {"morphett", "yaml", "jflap"}) {
      outputOf("ctchain compile swap.lisp0 --input '(2 . 1)' -o made --format " + format +
               " --route " + route);
      EXPECT_EQ(outputOf("ctchain run made"), "(1 . 2)\n") << route << " " << format;
      EXPECT_EQ(outputOf("ctchain run made --at lisp0"), "(1 . 2)\n") << route << " " << format;
    }
  }
  outputOf("ctchain run made '(A . B)'", 2);
}

TEST_F(TuringCommands, AnExtensionStandsForItsFormat) {
  EXPECT_EQ(outputOf("ctchain compile rotate.jff -o a.yml && grep -c '^start state' a.yml"), "1\n");
  const Reply reply = shell("ctchain compile rotate.jff -o a.dot && ctchain run a.dot");
  EXPECT_NE(reply.err.find("is a picture"), std::string::npos) << reply.err;
}

TEST_F(TuringCommands, TheLoopCloses) {
  outputOf("ctchain check swap.lisp0 '(2 . 1)' --loop");
  outputOf("ctchain check samples/zip.lm '(A B)' '(1 2)' --route direct --loop");
  outputOf("ctchain check samples/add.tm --tape ' 1 a1' --loop");
  EXPECT_NE(
      outputOf("ctchain check swap.lisp0 '((A) B)' --loop", 4).find("too large to write in unary"),
      std::string::npos);
  EXPECT_EQ(outputOf("ctchain compile samples/add.tm -o add.lisp0 && "
                     "ctchain run add.lisp0 NIL '(1)' --at turing"),
            "(1)\n");
}

TEST_F(TuringCommands, FuzzTakesTheDirectRoute) {
  outputOf("ctchain fuzz --route direct --lang lisp0 --count 10");
}

TEST_F(TuringCommands, AStoredDirectRouteIsProvedOrItsFaultIsPlaced) {
  shell.write("a.lm", "read X; Y := (CONS X Z); Z := 'Q; return (CONS Z Y)");
  outputOf("ctchain export a.lm --route direct -o out && ctchain prove out");
  outputOf(R"(sed -i '0,/"print", "symbol": "Q"/s//"print", "symbol": "R"/' out/turing.json)");
  EXPECT_NE(outputOf("ctchain prove out", 1).find("Z := 'Q"), std::string::npos);
  EXPECT_NE(outputOf("ctchain check out A", 1).find("Z := 'Q"), std::string::npos);
}

TEST_F(TuringCommands, TheDirectRouteKeepsErrorsUndefined) {
  outputOf("ctchain run swap.lisp0 A --route direct", 3);
  outputOf("ctchain run swap.lisp0 A --route direct --literal", 3);
}

}  // namespace
}  // namespace ctchain
