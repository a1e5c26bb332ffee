// `prove --certify` and `prove --coq`, as a user runs them.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "chain/prove/coq/library.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::chain::coq {
namespace {

testing::AssertionResult says(const Reply& reply, int status, const std::string& words) {
  const std::string all = reply.out + reply.err;
  if (reply.status == status && all.find(words) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "status " << reply.status << "\n" << all;
}

constexpr const char* certified = "\"certified\": true";

std::vector<std::string> samplesOfTheChain() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator("samples")) {
    for (const char* extension : {".lisp0", ".lm", ".rm", ".srm", ".s"}) {
      if (entry.path().extension() == extension) names.push_back(entry.path().filename());
    }
  }
  // `./dev theorem` certifies this one, which is by far the largest.
  std::erase(names, "self-interpreter.lisp0");
  std::ranges::sort(names);
  return names;
}

class Sample : public testing::TestWithParam<std::string> {};

TEST_P(Sample, IsCertified) {
  EXPECT_TRUE(says(Shell()("ctchain prove --certify --json samples/" + GetParam()), 0, certified));
}

INSTANTIATE_TEST_SUITE_P(Certify, Sample, testing::ValuesIn(samplesOfTheChain()),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::ranges::replace_if(
                               name, [](char c) { return std::isalnum(c) == 0; }, '_');
                           return name;
                         });

TEST(Certify, TakesEverySampleMachineBackToLisp0) {
  const Shell shell;
  for (const std::string file :
       {"add.tm", "double.tm", "other-tools/beaver5.txt", "other-tools/brackets.txt",
        "other-tools/negate.yaml", "other-tools/rotate.jff"}) {
    EXPECT_TRUE(
        says(shell("ctchain prove --to lisp0 --certify --json samples/" + file), 0, certified));
  }
}

TEST(Certify, GoesOnFromAMachineThatDecidesAndRoundTheCircle) {
  const Shell shell;
  shell.write("positive.tm", "Right; if 1 then accept; reject");
  EXPECT_TRUE(says(shell("ctchain prove positive.tm --to list --certify"), 0,
                   "forall xs w,\n"
                   "  ListMachine.computes list_program [(TapeData.numbers_input xs)] w <->\n"
                   "  exists v, TapeData.ends_in turing_program (Turing.tape_of xs) v /\\ "
                   "w = TapeData.with_result turing_decision TapeData.number_answer v."));
  shell.write("tail.lisp0", "((DEFINE F(X) = (TAIL X)))");
  EXPECT_TRUE(says(shell("ctchain prove tail.lisp0 --to lisp0 --certify"), 0,
                   "exists v, Lisp0.computes lisp0_program x1 v /\\ w = TapeData.ones (code v)."));
}

TEST(Certify, TakesExportsOfFormatVersion1) {
  EXPECT_TRUE(
      says(Shell()("ctchain prove --certify --json $PROJECT/tests/fixtures/version-1/lists"), 0,
           certified));
}

TEST(Certify, StatesTheTheoremInTheProgramsOwnTerms) {
  const Shell shell;
  shell.write("pair.lm", "read x, y; return (CONS y x)");
  EXPECT_TRUE(says(shell("ctchain prove pair.lm --certify"), 0,
                   "forall x1 x2 w,\n"
                   "  Turing.computes turing_program (map code [x1; x2]) w <->\n"
                   "  exists v, ListMachine.computes list_program [x1; x2] v /\\ w = code v."));
  shell.write("none.s", "Y <- Y + 1");
  EXPECT_TRUE(
      says(shell("ctchain prove none.s --certify"), 0,
           "Turing.computes turing_program [] w <->\n  LanguageS.computes s_program [] w."));
}

TEST(Certify, KeepsNamesOutOfTheCode) {
  const Shell shell;
  shell.write("names.lisp0", R"(((DEFINE "*Qed(x) = (CONS '\"* (æ%s x))) (DEFINE æ%s(*) = *)))");
  EXPECT_TRUE(says(shell("ctchain prove names.lisp0 --certify --json"), 0, certified));
  EXPECT_TRUE(says(shell("ctchain prove names.lisp0 --coq out; grep -c 'æ\\|%S\\|\\*Q' out/*.v"), 1,
                   "out/Programs.v:0\nout/Steps.v:0"));
}

// The last increment, which is the source's second command, becomes a decrement.
constexpr const char* wrongExport =
    "echo 'read x; y := x; y := y + 1; return y' > one.rm && ctchain export one.rm -o out 2>&1 && "
    "tac out/simple.json | sed '0,/\"inc\"/s//\"dec\"/' | tac > wrong && mv wrong out/simple.json "
    "&& ";

TEST(Certify, NamesTheTranslationAndLabelThatCoqRefuses) {
  const Reply reply = Shell()(std::string(wrongExport) + "ctchain prove out --certify --json");
  EXPECT_TRUE(says(reply, 1, "\"certified\": false"));
  EXPECT_TRUE(says(reply, 1, "Coq refuses register → simple at register label 2"));
}

TEST(Certify, IsNotProvedWhereOnlyOurOwnProverAgrees) {
  const Shell shell;
  EXPECT_TRUE(says(shell("ctchain prove samples/halve.srm --certify --timeout 0.05"), 4, "time"));
  EXPECT_TRUE(says(shell("ctchain prove samples/halve.srm --certify --memory 100"), 4,
                   "Coq failed on Programs.v"));
  EXPECT_TRUE(says(shell("ctchain prove samples/factorial.eq --certify"), 4,
                   "Coq has no checker for equations → stack"));
}

TEST(Certify, SeesAStoredMachineThatReadsOtherInputs) {
  EXPECT_TRUE(says(Shell()("ctchain export samples/halve.srm -o out && "
                           "sed -i 's/\"inputs\": \\[/&\"MORE\", /' out/turing.json && "
                           "ctchain prove out --coq project"),
                   2, "do not read the same number of inputs"));
}

TEST(Certify, SeesAStoredMachineThatDecides) {
  EXPECT_TRUE(says(Shell()("ctchain export samples/halve.srm -o out && "
                           "sed -i 's/\"halt\"/&, \"result\": \"accepted\"/' out/turing.json && "
                           "ctchain prove out --coq project"),
                   2, "only one of simple and turing accepts or rejects"));
}

TEST(Certify, SaysWhatToInstall) {
  EXPECT_TRUE(says(Shell()("program=$(command -v ctchain); "
                           "PATH=/nowhere $program prove samples/halve.srm --certify"),
                   2, "apt-get install coq"));
}

// This coqc accepts everything, notes each call, and prints what it is told to.
constexpr const char* mockCoq = R"(#!/bin/sh
[ "$1" = -where ] && exec echo /nowhere
for file; do :; done
echo "$file" >> "$CALLS"
echo compiled > "${file}o"
echo "$VERDICT"
)";

class MockCoq : public testing::Test {
 protected:
  MockCoq() { shell.write("coqc", mockCoq); }

  /// Ends with the number of files that were compiled.
  Reply certify(const std::string& verdict = "equivalent Closed under the global context") const {
    return shell(
        "chmod +x coqc; : > calls; PATH=$PWD:$PATH XDG_CACHE_HOME=$PWD/cache "
        "CALLS=$PWD/calls VERDICT='" +
        verdict +
        "' ctchain prove samples/halve.srm --certify; status=$?; "
        "echo compiled $(grep -c Runs.v calls) libraries; exit $status");
  }

  Shell shell;
};

TEST_F(MockCoq, TheLibraryIsKeptWhileItIsWholeAndPrivate) {
  EXPECT_TRUE(says(certify(), 0, "compiled 1 libraries"));
  EXPECT_TRUE(says(certify(), 0, "compiled 0 libraries"));
  for (const char* damage : {"echo >> cache/ctchain/*/library/facts/Runs.vo",
                             "rm cache/ctchain/*/seal", "chmod g+w cache/ctchain/*"}) {
    ASSERT_EQ(shell(damage).status, 0);
    EXPECT_TRUE(says(certify(), 0, "compiled 1 libraries")) << damage;
    EXPECT_TRUE(says(certify(), 0, "compiled 0 libraries")) << damage;
  }
  EXPECT_EQ(shell("ls cache/ctchain | wc -l").out, "1\n");
}

TEST_F(MockCoq, ACacheThatCannotBeWrittenIsDoneWithout) {
  shell.write("cache", "a file");
  EXPECT_TRUE(says(certify(), 0, "compiled 1 libraries"));
}

TEST_F(MockCoq, AssumptionsAreNoProof) {
  EXPECT_TRUE(says(certify("Axioms: anything : False"), 4, "rests on assumptions"));
}

// This route needs the least of the library.
TEST(CoqProject, IsCheckedByMakeAloneAndWrittenEvenWhereOurProverSaysNo) {
  const Shell shell;
  EXPECT_TRUE(says(shell("echo 'Y <- Y + 1' > one.s && ctchain export one.s -o out && "
                         "ctchain prove out --to simple --coq project && make -s -C project"),
                   0, "Closed under the global context"));
  EXPECT_TRUE(says(shell("sed -i 's/\"inc\"/\"dec\"/' out/simple.json && "
                         "! ctchain prove out --to simple --coq project && make -s -C project"),
                   2, "refused: s_to_simple at label 1"));
}

TEST(CoqProject, ReplacesNoFileOfTheUsers) {
  const Shell shell;
  shell.write("Makefile", "all:\n");
  EXPECT_TRUE(says(shell("ctchain prove samples/halve.srm --coq ."), 2, "would be replaced"));
  EXPECT_EQ(shell("cat Makefile; ls library").out, "all:\n");
}

TEST(Library, HasNoUnfinishedProofsAndNoAxioms) {
  const std::vector<File> files = wholeLibrary();
  EXPECT_GT(files.size(), 30U);
  for (const File& file : files) {
    for (const char* word : {"Admitted", "Axiom", "Parameter", "Unset ", "bypass_check"}) {
      EXPECT_EQ(file.text.find(word), std::string::npos) << word << " in " << file.path;
    }
  }
}

}  // namespace
}  // namespace ctchain::chain::coq
