// Accepting and rejecting are part of an answer, and a verdict has something behind it.
#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class Acceptance : public testing::Test {
 protected:
  Acceptance() {
    // Both accept the words that end in b. The second erases them.
    shell.write("last.tm",
                "{ ctchain data: tape }\nwhile not * do Right; Left;\n"
                "if b then accept; if a then reject; halt");
    shell.write("erase.txt", "0 a _ r 0\n0 b _ r b\nb b _ r b\nb a _ r 0\nb _ _ * halt-accept");
    shell.write("yes.txt", "0 * * * halt-accept");
    shell.write("no.txt", "0 * * * halt-reject");
    shell.write("plain.txt", "0 * * * halt");
  }

  /// `text` may be on either stream.
  void expect(const std::string& command, int status, const std::string& text = "") const {
    const Reply reply = shell(command);
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.out << reply.err;
    EXPECT_NE((reply.out + reply.err).find(text), std::string::npos) << command << "\n"
                                                                     << reply.out << reply.err;
  }

  Shell shell;
};

TEST_F(Acceptance, IsShownInTextJsonAndTheViewer) {
  expect("ctchain run last.tm ab", 0, "ab\naccepted at line 3");
  expect("ctchain run last.tm ''", 0, "rejected at line 3");
  expect("ctchain run erase.txt ba --json", 0, R"("result": "rejected")");
  expect("ctchain run erase.txt ab --at lisp0", 0, "accepted");
  expect("ctchain view last.tm ab -o -", 0, R"("result": "accepted")");
  expect("ctchain run plain.txt a --json | grep result", 1);
}

TEST_F(Acceptance, SurvivesEveryLanguageAndFormat) {
  shell.write("cases", "b => accepted\na => Reject\n");
  for (const std::string file : {"last.tm", "erase.txt"}) {
    for (const char* form : {"--to turing", "--to turing --format json", "--format morphett",
                             "--format yaml", "--format jflap", "--to lisp0", "--to list",
                             "--to register --format json", "--to simple", "--to s"}) {
      expect("ctchain compile " + file + " -o made " + form + " && ctchain check " + file +
                 " --against made --inputs cases --timeout 300",
             0, "2 agree");
    }
  }
  expect("ctchain compile last.tm -o a.lisp0 && ctchain run a.lisp0 '(A B)' --json", 0,
         R"x("value": "(A B)", "result": "accepted")x");
  expect("ctchain run a.lisp0 '(A)' --raw", 0, "(REJECTED A)");
  expect("ctchain run a.lisp0 a --route direct --json", 0, R"("result": "rejected")");
  expect("ctchain compile a.lisp0 --route direct -o a.jff && ctchain run a.jff '(A)' --json", 0,
         R"("result": "rejected")");
}

TEST_F(Acceptance, GoesWithNumbersToo) {
  shell.write("positive.tm", "read X; Right; if 1 then [Left; accept]; Left; reject");
  shell.write("cases", "0 => rejected\n3 => accepted\n3 => 3");
  expect("ctchain check positive.tm --inputs cases --loop", 0, "3 agree");
}

TEST_F(Acceptance, IsComparedUnlessLeftAside) {
  expect("ctchain check yes.txt a --against no.txt", 1,
         "accepts with a, but no.txt rejects with a");
  expect("ctchain check yes.txt a --against no.txt --compare tape", 0, "only tapes");
  expect("ctchain check last.tm ab --against erase.txt", 1, "--compare result");
  expect("ctchain check last.tm ab --against erase.txt --compare result", 0, "both accept;");
  expect("ctchain check yes.txt a --against plain.txt", 1, "only one of them");
  expect("ctchain check yes.txt a --against plain.txt --compare result", 1);
  expect("ctchain check plain.txt a --against plain.txt --compare result", 2, "no result");
  expect("ctchain check yes.txt a --compare everything", 2, "both, result or tape");
}

TEST_F(Acceptance, ThatIsExpectedIsAlwaysChecked) {
  expect("echo 'a => accepted' | ctchain check last.tm --inputs -", 1, "expected accepted");
  expect("echo 'a => accept' | ctchain check yes.txt --against no.txt --compare tape --inputs -", 1,
         "no.txt rejects");
  expect("echo 'accept => accept' | ctchain check plain.txt --inputs -", 0, "as expected");
}

TEST_F(Acceptance, IsNotProvedAway) {
  shell.write("copy.srm", "read X; return X");
  expect(
      R"(ctchain export copy.srm -o out && sed -i 's/"halt"/&, "result": "rejected"/' out/turing.json)"
      " && ctchain prove out",
      1, "refuted");
}

TEST_F(Acceptance, WithoutInputsSomeAreMadeUpFromTheSmallest) {
  shell.write("copy.s", "Y <- X");
  shell.write("zero.s", "Y <- 0");
  expect("ctchain check copy.s --against zero.s", 1, "fails: 1\n");
  expect("ctchain check copy.s --against copy.s", 0, "of 100 cases, 100 agree");
  expect(
      "ctchain check copy.s --against copy.s --json | grep -o 'input\": \"[0-9]*' | cut -d'\"' -f3 "
      "| sort -nc",
      0);
  expect("ctchain check last.tm --against yes.txt --compare result", 1);
  shell.write("fails.rm", "read X; return X DIV 0");
  expect("ctchain check fails.rm --against fails.rm", 4, "no input that was made up gives a value");
}

TEST_F(Acceptance, OneLevelDoesNotAgreeWithItself) {
  expect("ctchain check last.tm ab", 0, "both accept with ab");
  expect("ctchain export last.tm ab -o out --json", 0, R"("verdict": "inconclusive")");
  expect("ctchain view last.tm ab -o page.html", 0, "nothing to compare");
}

}  // namespace
}  // namespace ctchain
