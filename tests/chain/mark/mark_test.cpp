#include "chain/mark/mark.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "chain/mark/sheet.hpp"
#include "tests/chain/programs.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::mark {
namespace {

using chain::patient;
using chain::programFrom;

constexpr const char* sum = "read x, y; return x + y";
// No rule shows that the square of one number is never twice that of another.
constexpr const char* endless =
    "b := 1; while a * a != 2 * b * b do [if a < 2 * b then a := a + 1 else [a := 0; b := b + 1]];";

Exercise exerciseOf(const std::string& reference, const std::string& cases,
                    const std::string& name = "reference.rm") {
  Exercise exercise{.reference = programFrom(name, reference), .patience = {300, 0.004, 300}};
  addQuestions(exercise, readCases(Source("cases", cases), exercise.reference), {}, patient);
  return exercise;
}

Mark markOf(const Exercise& exercise, const std::string& name, const std::string& text,
            const chain::Settings& settings = patient) {
  return judge(exercise, programFrom(name, text), settings).mark;
}

TEST(Mark, AFailureIsShrunkAndCounted) {
  Exercise exercise = exerciseOf(sum, "40 30\n2 2\n0 0\n9 7");
  const std::string wrong = "read x, y; if y > 4 then return x; return x + y";
  const Mark mark = markOf(exercise, "a.rm", wrong);
  EXPECT_EQ(mark.verdict, Verdict::Disagree);
  EXPECT_EQ(mark.passed, 2);
  EXPECT_EQ(mark.message, "on 0 5, expected 5, got 0");
  exercise.coversAllInputs = false;
  EXPECT_EQ(markOf(exercise, "a.rm", wrong).input, "9 7");
}

TEST(Mark, AProofSettlesWhatTheCasesMiss) {
  Exercise exercise = exerciseOf(sum, "1 2\n3 4");
  const std::string rare = "read x, y; if x = 123456789 then return 0; return x + y";
  EXPECT_EQ(markOf(exercise, "a.s", "Y <- X2 + X1").verdict, Verdict::Proved);
  const Mark mark = markOf(exercise, "a.rm", rare);
  EXPECT_EQ(mark.verdict, Verdict::Disagree);
  EXPECT_EQ(mark.passed, 2);
  EXPECT_EQ(mark.input, "123456789 0");
  exercise.coversAllInputs = false;
  EXPECT_EQ(markOf(exercise, "a.rm", rare).verdict, Verdict::Agree);
}

TEST(Mark, AnInputThatIsNeverGivenMayServeAsAVariable) {
  const Mark mark =
      markOf(exerciseOf("Y <- X", "3", "reference.s"), "a.s", "X2 <- X2 + X\nY <- X2");
  EXPECT_EQ(mark.verdict, Verdict::Agree);
}

// It raises x2, which therefore looks like a variable of its own.
constexpr const char* sumInSecondInput = "LOOP x1 DO x2 := x2 + 1 END; x0 := x2";

TEST(Mark, AProofCoversAsManyInputsAsTheCasesGive) {
  const Exercise exercise = exerciseOf(sumInSecondInput, "1 0\n3 0", "reference.loop");
  EXPECT_EQ(markOf(exercise, "a.loop", "x0 := x1").message, "on 0 1, expected 1, got 0");
  EXPECT_EQ(markOf(exercise, "a.loop", sumInSecondInput).verdict, Verdict::Proved);
}

TEST(Mark, NoAnswerIsNeverAPass) {
  Exercise exercise = exerciseOf(sum, "1 1\n2 0\n3 0\n4 0\n5 5");
  exercise.coversAllInputs = false;
  chain::Settings settings = patient;
  settings.maxSteps = 2'000;
  const std::string start = std::string("read x, y; if y = 0 then [") + endless + " return 0];";
  const Mark open = markOf(exercise, "a.rm", start + "return x + y", settings);
  EXPECT_EQ(open.verdict, Verdict::Inconclusive);
  EXPECT_EQ(open.passed, 2);
  EXPECT_EQ(open.message,
            "on 2 0, it gives no answer: out of steps after 2000; no answer on 2 other cases");
  EXPECT_EQ(markOf(exercise, "a.rm", start + "return 2", settings).input, "5 5");
}

TEST(Mark, ARunThatIsOutOfTimeLeavesLessForTheNext) {
  Timekeeper timekeeper({.most = 0.016, .least = 0.001}, patient);
  const chain::Program program = programFrom("a.rm", std::string(endless) + " return 0");
  for (const double seconds : {0.016, 0.002, 0.001, 0.001}) {
    EXPECT_DOUBLE_EQ(timekeeper.settings().limits.seconds, seconds);
    EXPECT_EQ(timekeeper.run(program, {}).outcome, Outcome::Unknown);
  }
}

TEST(Mark, TheReferenceMustMeetItsOwnList) {
  EXPECT_THROW(exerciseOf(sum, "1 1 => 3"), InputError);
  Exercise exercise{.reference =
                        programFrom("a.rm", std::string("read x;") + endless + " return 0")};
  const chain::Settings brief{.maxSteps = 100};
  EXPECT_THROW(addQuestions(exercise, readCases(Source("", "1"), exercise.reference), {}, brief),
               Exhausted);
  exercise.questions.clear();
  addQuestions(exercise, readCases(Source("", "1 => 7"), exercise.reference), {}, brief);
  EXPECT_EQ(markOf(exercise, "b.s", "Y <- X", brief).message, "on 1, expected 7, got 1");
}

TEST(Mark, AFileThatFailsInAnyWayCostsOnlyItsRow) {
  const Exercise exercise = exerciseOf(sum, "1 2");
  const std::string files[] = {"crashes", "read x; return x", "read x, y; return", "starves", sum};
  const auto load = [](const std::string& text, const chain::Settings& /*settings*/) {
    if (text == "crashes") std::_Exit(9);
    if (text == "starves") throw Exhausted(Resource::Memory, "out of memory");
    return programFrom("a.rm", text);
  };
  const std::vector<Mark> marks = markFiles(exercise, files, load, patient).marks;
  EXPECT_EQ(marks[0].message, "ctchain crashed: exit status 9");
  EXPECT_EQ(marks[1].message, "a.rm takes 1 input, but was given 2");
  EXPECT_EQ(marks[2].verdict, Verdict::Unreadable);
  EXPECT_TRUE(marks[2].message.starts_with("line 1, column 18: ")) << marks[2].message;
  EXPECT_EQ(marks[3].verdict, Verdict::Inconclusive);
  EXPECT_EQ(marks[4].verdict, Verdict::Proved);
  EXPECT_EQ(markFiles(exercise, std::span(files, 1), load, patient).marks[0].verdict,
            Verdict::Inconclusive);
}

TEST(Sheet, NoCellBecomesAFormulaOrAnotherNumber) {
  const std::pair<std::string, std::string> cells[] = {{"a.s", "a.s"},
                                                       {"120", "120"},
                                                       {"0", "0"},
                                                       {"1 0", "1 0"},
                                                       {"=1+1", "'=1+1"},
                                                       {"+A", "'+A"},
                                                       {"-A", "'-A"},
                                                       {"@A", "'@A"},
                                                       {"\n =A", "'  =A"},
                                                       {"a;=A", "\"a;'=A\""},
                                                       {"a,\"b\"", R"("a,""b""")"},
                                                       {"0011", "'0011"},
                                                       {"1-1", "'1-1"},
                                                       {"1234567890123456", "'1234567890123456"}};
  for (const auto& [text, cell] : cells) {
    const Mark marks[] = {{.file = text, .message = text}};
    const std::string csv = toCsv(marks);
    EXPECT_TRUE(csv.starts_with("\uFEFFfile,"));
    EXPECT_EQ(csv.substr(csv.find('\n') + 1), cell + ",inconclusive,0,0,,,," + cell + "\r\n");
  }
}

TEST(MarkCommand, TakesAFolderAsItIsUnpacked) {
  const Shell shell;
  const Reply reply = shell(R"(
      mkdir -p in/b in/c in/__MACOSX in/.git && cd in && mkfifo pipe && ln -s . z && ln -s gone y.s
      for file in key.s b/x.s a.s a.s~ .DS_Store __MACOSX/._a.s; do echo 'Y <- X' >$file; done
      echo 3 >cases; echo old >marks.csv
      ctchain mark key.s . --inputs cases --cases-only --timeout 0 -o marks.csv >/dev/null
      tail -n +2 marks.csv | cut -d, -f1,2)");
  EXPECT_EQ(reply.out,
            "./a.s,agree\n./b/x.s,agree\n./c,unreadable\n./y.s,unreadable\n./z,unreadable\n")
      << reply.err;
  for (const std::string words : {"", "missing", "in/c", "in -o in/key.s"})
    EXPECT_EQ(shell("ctchain mark in/key.s " + words).status, 2) << words;
}

TEST(MarkCommand, TheInputThatAStudentLeftInAFileIsNotUsed) {
  const Shell shell;
  shell.write("key.txt", "0 1 1 r 0\n0 _ 1 * halt\n");
  shell.write("a.txt", "0 1 1 r 0\n0 _ 1 * halt\n; $INITIAL_TAPE: 111\n");
  const Reply reply = shell("ctchain mark key.txt a.txt --timeout 0 -o -");
  EXPECT_NE(reply.out.find("a.txt,agree"), std::string::npos) << reply.out;
}

TEST(MarkCommand, SaysWhenTheNumberOfInputsIsAGuess) {
  const Shell shell;
  shell.write("sum.loop", sumInSecondInput);
  shell.write("a.loop", "x0 := x1");
  const Reply reply = shell("ctchain mark sum.loop a.loop --timeout 0 -o -");
  EXPECT_NE(reply.err.find("change its answer, as on 0 1"), std::string::npos) << reply.err;
  EXPECT_NE(reply.out.find(",given 1 input"), std::string::npos) << reply.out;
  EXPECT_EQ(shell("ctchain mark a.loop sum.loop --timeout 0").err.find("warning"),
            std::string::npos);
}

TEST(MarkCommand, PointsToChurchNumerals) {
  const Shell shell;
  shell.write("key.s", "Y <- X + 1");
  shell.write("a.lam", "λn f x. f (n f x)");
  EXPECT_NE(shell("ctchain mark key.s a.lam --timeout 0").err.find("add --church"),
            std::string::npos);
  EXPECT_EQ(shell("ctchain prove key.s --against a.lam --church --timeout 0.2").status, 4);
}

TEST(MarkCommand, ToBeUndefinedOnEveryMadeUpInputShowsNothing) {
  const Shell shell;
  shell.write("a.s", "[A] GOTO A");
  const Reply reply = shell("ctchain mark a.s a.s --cases-only --timeout 0 -o -");
  EXPECT_NE(reply.out.find("a.s,inconclusive"), std::string::npos) << reply.out;
}

}  // namespace
}  // namespace ctchain::mark
