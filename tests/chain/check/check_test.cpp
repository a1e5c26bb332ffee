#include "chain/check/check.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <set>

#include "chain/check/search.hpp"
#include "chain/check/workers.hpp"
#include "chain/data/words.hpp"
#include "chain/routes/route.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"

namespace ctchain::chain {
namespace {

CheckReport checkAgainst(const Program& program, const Program& other, const std::string& list,
                         const Settings& settings = patient) {
  return check(levelsAgainst(program, other, settings), readCases(Source("list", list), program), 0,
               settings);
}

TEST(Check, NeverCountsUnknownAsAgreement) {
  const Program growing = programFrom("a.rm", "read X; while 0 = 0 do X := X + 1");
  Settings settings = patient;
  settings.maxSteps = 100;
  EXPECT_EQ(checkAgainst(growing, growing, "1", settings).verdict, Verdict::Inconclusive);
}

TEST(Check, ComparesAcrossALevelThatIsUnknown) {
  const std::vector<Level> levels = {
      {"one", programFrom("a.rm", "read X; return 1")},
      {"none", programFrom("b.rm", "read X; return 3 ** (2 ** 100)")},
      {"two", programFrom("c.rm", "read X; return 2")}};
  const Comparison comparison = compare(levels, {{Natural()}}, patient);
  ASSERT_EQ(comparison.verdict, Verdict::Disagree);
  EXPECT_EQ(comparison.difference->first, 0);
  EXPECT_EQ(comparison.difference->second, 2);
}

TEST(Check, HoldsLevelsToWhatIsExpected) {
  const Program half = programFrom("a.rm", "read X; return 10 DIV X");
  const CheckReport report =
      checkAgainst(half, half, "2 => 5\n2 => 4\n0 => undefined\n0 => 0\n1 => undefined");
  std::vector<std::string> verdicts;
  verdicts.reserve(report.cases.size());
  for (const CaseReport& item : report.cases) verdicts.emplace_back(toString(item.verdict));
  EXPECT_EQ(joined(verdicts, " "), "agree disagree agree disagree disagree");
}

TEST(Check, GivesAHandTranslationItsInputsAsItReadsThem) {
  const Program pair = programFrom("a.lisp0", "((DEFINE F(X) = (LET (A B) = X IN (CONS B A))))");
  for (const Program& other :
       {programFrom("b.lm", "read A, B; return (CONS B A)"),
        programFrom("c.lm", "read X; return (CONS (HEAD (TAIL X)) (HEAD X))"),
        programFrom("d.rm", "read A, B; return pair(B, A)"),
        programFrom("e.s", sLanguage.print(compile(pair, sLanguage, patient)))}) {
    EXPECT_EQ(checkAgainst(pair, other, "(P Q) => (Q . P)\nP Q => (Q . P)").verdict, Verdict::Agree)
        << other.name;
  }
}

TEST(Check, ShrinksAFailingInput) {
  const Program right = programFrom("a.rm", "read X, Y; return X");
  const Program wrong = programFrom("b.rm", "read X, Y; if X > 36 then return 0; return X");
  const CheckReport report = checkAgainst(right, wrong, "1 1\n100000 777");
  ASSERT_TRUE(report.smallest);
  EXPECT_EQ(report.smallest->input, "37 0");

  const Program same = programFrom("a.lm", "read X; return X");
  const Program cut =
      programFrom("b.lm", "read X; if (ATOM X) then return X; return (CONS (HEAD X) 'NIL)");
  EXPECT_EQ(checkAgainst(same, cut, "A\n((P Q) R (S T) U)").smallest->input, "(NIL . A)");
}

TEST(Check, MakesUpDifferentInputsFromItsSeedAlone) {
  const Program swap = programFrom("a.lisp0", swapText);
  const std::vector<Inputs> inputs = makeUpInputs(levelsOf(swap), 100, 7);
  std::set<std::string> texts;
  for (const Inputs& input : inputs) texts.insert(toString(input.at(0)));
  EXPECT_EQ(texts.size(), 100);
  EXPECT_TRUE(inputs == makeUpInputs(levelsOf(swap), 100, 7));
  EXPECT_FALSE(inputs == makeUpInputs(levelsOf(swap), 100, 8));
}

TEST(Check, MakesUpInputsThatSuitBothPrograms) {
  const auto verdictOf = [](const Program& program, const Program& other) {
    const std::vector<Level> levels = levelsAgainst(program, other, patient);
    std::vector<Case> cases;
    for (Inputs& inputs : makeUpInputs(levels, 200, 1)) cases.push_back({std::move(inputs)});
    return check(levels, cases, 0, patient).verdict;
  };
  const Program second = programFrom("a.lisp0", "((DEFINE F(X) = (HEAD (TAIL X))))");
  const Program twoLists = programFrom("b.lm", "read A, B; return B");
  EXPECT_EQ(verdictOf(second, twoLists), Verdict::Agree);
  EXPECT_TRUE(inputErrorOf([&] {
                readCases(Source("list", "(A B)\nA"), second,
                          &levelsAgainst(second, twoLists, patient)[1].program);
              }).starts_with("2:1: b.lm takes 2 inputs"));
  EXPECT_EQ(verdictOf(programFrom("a.rm", "read X; return X"),
                      programFrom("b.rm", "read X; if X = 987654 then return 0; return X")),
            Verdict::Disagree);
}

TEST(Check, ShowsTheLevelsAboveOneThatCannotBeCompiled) {
  const Program source = programFrom("a.rm", "read X; return X + 1");
  Translation tooLarge = *findRoute(simpleLanguage, turingLanguage).front();
  tooLarge.compile = [](const Program&, const Settings&) -> Compiled<std::any> {
    throw Exhausted(Resource::Size, "too large");
  };
  const Route route = {findRoute(registerLanguage, simpleLanguage).front(), &tooLarge};
  const std::vector<Case> cases = {{{Natural(9)}}};
  const CheckReport report = check(levelsAlong(source, route, patient), cases, 0, patient);
  EXPECT_EQ(report.verdict, Verdict::Inconclusive);
  const std::vector<RunReport>& runs = report.cases.at(0).runs;
  EXPECT_EQ(runs.at(1).value, "10");
  EXPECT_EQ(runs.at(2).level + ": " + runs.at(2).reason,
            "turing: too large, while compiling to turing");
}

TEST(Workers, DoEveryJobOnceAndOutliveOneThatDies) {
  std::vector<std::string> results(40);
  const auto work = [](std::size_t index, const Settings&) {
    if (index == 7) std::raise(SIGTERM);
    if (index == 9) throw std::logic_error("a bug");
    return std::string(index * 10'000, 'x');
  };
  const auto take = [&](std::size_t index, const JobResult& result) {
    results[index] += result.crash.value_or(std::to_string(result.bytes.size()));
    return true;
  };
  EXPECT_TRUE(runInParallel({results.size(), "job", work, take}, patient));
  for (std::size_t i = 0; i < results.size(); ++i) {
    EXPECT_EQ(results[i], i == 7   ? "Terminated (signal 15)"
                          : i == 9 ? "a bug"
                                   : std::to_string(i * 10'000));
  }
}

TEST(Workers, PassOnBadInput) {
  const auto work = [](std::size_t, const Settings&) -> std::string { throw InputError("no"); };
  const auto take = [](std::size_t, const JobResult&) { return true; };
  EXPECT_EQ(inputErrorOf([&] { runInParallel({3, "job", work, take}, patient); }), "0:0: no");
}

}  // namespace
}  // namespace ctchain::chain
