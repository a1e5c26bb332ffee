// What the program does when the system gives it less than it would like.
#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class Hardship : public testing::Test {
 protected:
  void expect(const std::string& command, int status, const std::string& text) const {
    const Reply reply = shell("exec 2>&1; " + command);
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.out;
    EXPECT_NE(reply.out.find(text), std::string::npos) << command << "\n" << reply.out;
  }

  Shell shell;
};

TEST_F(Hardship, AWorkerThatDiesIsReportedAsThat) {
  shell.write("inputs", "2\n10^20\n");
  const std::string check =
      "ulimit -c 0; ulimit -St 1; "
      "ctchain check samples/halve.srm --inputs inputs --literal --timeout 0 --memory 0";
  expect(check, 4, "ctchain crashed: CPU time limit exceeded (signal 24)");
  expect(check + " --json", 4, R"("crash": "CPU time limit exceeded)");
}

TEST_F(Hardship, XmlIsRefusedBeforeItsTreeOutgrowsTheBudget) {
  // No budget is looked at between building the tree and finding that it has no <type>.
  std::string xml = "<structure>";
  for (int i = 0; i < 4'000'000; ++i) xml += "<a/>";
  shell.write("large.jff", xml + "</structure>");
  expect("ctchain run large.jff --memory 200 --timeout 0", 4, "out of memory at 200 MiB");
  expect("ctchain run large.jff --memory 10 --timeout 0", 4, "out of memory at 10 MiB");
  expect("ctchain run large.jff --timeout 0", 2, "not a Turing machine");
}

TEST_F(Hardship, AccentsNeedNoLocaleAndHaveOneSpelling) {
  shell.write("same.lisp0", "((DEFINE SAME(X) = (IF X = 'caf\u00E9 THEN 'OUI ELSE 'NON)))");
  expect("LOCPATH=/nowhere LC_ALL=POSIX ctchain run same.lisp0 CAFE\u0301", 0, "OUI");
  shell.write("accent.txt", "0 e\u0301 a\u030A r halt\n");
  expect("ctchain run accent.txt \u00E9", 0, "\u00E5");
}

TEST_F(Hardship, ThePortableProgramGivesTheSameAnswers) {
  for (const std::string command :
       {"check samples/append.lisp0 --random 4 --timeout 0 --json | "
        "sed -E 's/\"seconds\": [0-9.e-]+//'",
        "run - '6^200' <samples/halve.srm", "prove samples/halve.srm --timeout 0 | tail -n 1",
        "compile samples/append.lisp0 --to simple -o out.srm && cat out.srm"}) {
    const Reply portable = shell("ctchain_portable " + command);
    EXPECT_EQ(portable.status, 0) << command << portable.err;
    EXPECT_EQ(portable.out, shell("ctchain " + command).out) << command;
  }
}

TEST_F(Hardship, ThePortableProgramEndsAsUnknownWhereItHasNoMore) {
  shell.write("grow.lisp0", "((DEFINE GROW(X) = (GROW (CONS 'A X))))");
  expect("ctchain_portable run grow.lisp0 A --timeout 0 --memory 30", 4, "out of memory at 30");
  std::string deep = "((DEFINE F(X) = ";
  for (int i = 0; i < 50'000; ++i) deep += "(CONS X ";
  shell.write("deep.lisp0", deep + "X" + std::string(50'002, ')'));
  expect("ctchain run deep.lisp0 A --timeout 0", 0, "(A A A");
  expect("ctchain_portable run deep.lisp0 A --timeout 0", 4, "cannot give a deeper stack");
}

}  // namespace
}  // namespace ctchain
