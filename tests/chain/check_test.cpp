#include "chain/check/check.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <set>

#include "chain/check/search.hpp"
#include "chain/check/workers.hpp"
#include "chain/data/choices.hpp"
#include "chain/data/words.hpp"
#include "chain/fuzz/campaign.hpp"
#include "chain/prove/parting.hpp"
#include "chain/prove/proof_report.hpp"
#include "chain/routes/route.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/simple/syntax.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"

namespace ctchain::chain {
namespace {

// Each case as `INPUT | INPUT => ANSWER`.
std::string casesIn(const std::string& text, const Program& program) {
  std::vector<std::string> lines;
  for (const Case& test : readCases(Source("list", text), program)) {
    std::vector<std::string> inputs;
    for (const Value& input : test.inputs) inputs.push_back(toString(input));
    std::string& line = lines.emplace_back(joined(inputs, " | "));
    if (test.expected)
      line += " => " + (test.expected->value ? toString(*test.expected->value) : "⊥");
  }
  return joined(lines, "; ");
}

CheckReport checkAgainst(const Program& program, const Program& other, const std::string& list,
                         const Settings& settings = patient) {
  return check(levelsAgainst(program, other, settings), readCases(Source("list", list), program), 0,
               settings);
}

template <class Chart, class Change>
void alter(Program& program, Change change) {
  Chart chart = program.as<Chart>();
  change(chart.commands);
  program.syntax = std::make_shared<const std::any>(std::move(chart));
}

TEST(InputList, SplitsLists) {
  const Program swap = programFrom("a.lisp0", swapText);
  EXPECT_EQ(casesIn("(a b)(c) => (A => B)\r\n\r\n; note\n# note\nA, B=>C ; note", swap),
            "(A B) | (C) => (A => B); A | B => C");
  EXPECT_EQ(casesIn("{ two\nlines } A ⇒ Undefined\nA => UNDEFINED", swap),
            "A => ⊥; A => UNDEFINED");
}

TEST(InputList, SplitsNumbers) {
  const Program sum = programFrom("a.rm", "read X, Y; return X + Y");
  EXPECT_EQ(casesIn("\xEF\xBB\xBF"
                    "1\t2 => 3\n2 ^ 3 (1 + 1)*2\n4,5",
                    sum),
            "1 | 2 => 3; 8 | 4; 4 | 5");
}

TEST(InputList, NamesThePlaceOfAFault) {
  const Program sum = programFrom("a.rm", "read X, Y; return X + Y");
  const auto errorIn = [&](const std::string& text) {
    return inputErrorOf([&] { casesIn(text, sum); });
  };
  EXPECT_TRUE(errorIn("1 2\n3 ten").starts_with("2:3: ")) << errorIn("1 2\n3 ten");
  EXPECT_TRUE(errorIn("1,000 2").starts_with("1:2: ")) << errorIn("1,000 2");
  EXPECT_EQ(errorIn("1 2\n3"), "2:1: a.rm takes 2 inputs, but was given 1");
  EXPECT_EQ(errorIn("1 2 =>"), "1:7: expected an answer after '=>'");
  EXPECT_EQ(errorIn("1 2 => 3 4"), "1:10: only one answer may follow '=>'");
  EXPECT_TRUE(errorIn("\n; nothing\n").starts_with("0:0: list holds no cases"));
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

class Tampered : public testing::Test {
 protected:
  // The translation of label 3 adds to Y, and this one takes from it.
  Tampered() {
    alter<simple::Program>(target, [&](std::vector<simple::Command>& commands) {
      for (std::size_t i = 0; i < commands.size(); ++i) {
        const auto* step = std::get_if<simple::Increment>(&commands[i]);
        if (step != nullptr && target.map->origins[i] == 3)
          commands[i] = simple::Decrement{step->variable};
      }
    });
  }

  Program target = compile(programFrom("a.rm",
                                       "read X;\n1: Y := X + 1\n2: if X > 4 goto 3 else 4\n"
                                       "3: Y := Y + 1\n4: return Y"),
                           simpleLanguage, patient);
};

TEST_F(Tampered, CheckNamesTheInstructionAtWhichTheLevelsPart) {
  const std::vector<Case> cases = {{{Natural(9)}}};
  const CaseReport failure = check(levelsOf(target), cases, 0, patient, findParting).cases.at(0);
  EXPECT_EQ(failure.verdict, Verdict::Disagree);
  ASSERT_EQ(failure.parting.places.size(), 1);
  EXPECT_EQ(failure.parting.places[0].place, "label 3: Y := Y + 1");
  EXPECT_TRUE(findParting(target, {Natural(1)}, patient).places.empty());
}

TEST(Check, PassesOverAWrongTranslationThatGivesTheRightState) {
  // On these inputs, the first commands differ but give the same.
  const auto partingOf = [](const Program& source, const Program& other, const Language& below,
                            const Value& input) {
    Program target = compile(other, below, patient);
    target.parent = std::make_shared<const Program>(source);
    const Parting parting = findParting(target, {input}, patient);
    return parting.isExact ? parting.places.at(0).place : "not exact";
  };
  EXPECT_EQ(partingOf(programFrom("a.rm", "read X; A := X MOD 7; B := A + 1; C := B + 2; return C"),
                      programFrom("b.rm", "read X; A := X MOD 8; B := A + 1; C := B + 3; return C"),
                      simpleLanguage, Natural(3)),
            "label 3: C := B + 2");
  EXPECT_EQ(partingOf(programFrom("a.lm", "read X; A := X; B := (CONS A 'P); return B"),
                      programFrom("b.lm", "read X; A := 'NIL; B := (CONS A 'Q); return B"),
                      registerLanguage, lisp0::Datum()),
            "label 2: B := (CONS A 'P)");
}

TEST_F(Tampered, ProveRefutesItWithTheSmallestInput) {
  const ProofReport report = proveRoute(levelsOf(target), 0, patient);
  ASSERT_EQ(report.standing, Standing::Refuted);
  EXPECT_EQ(report.translations.at(0).counterexample->input, "5");
}

TEST(Prove, LeavesARightTranslationWithoutItsMapUnproved) {
  Program target = compile(programFrom("a.rm", "read X; return X + 1"), simpleLanguage, patient);
  target.map = nullptr;
  EXPECT_EQ(proveRoute(levelsOf(target), 0, patient).standing, Standing::Unproved);
}

TEST(Fuzz, FindsNothingInAShortCampaign) {
  const CampaignReport report = runCampaign({.seed = 1, .count = 60}, patient);
  for (const Failure& failure : report.failures)
    ADD_FAILURE() << failure.finding.problem << "\n" << failure.program;
  for (const auto& [language, tally] : report.tallies)
    EXPECT_GT(tally.programs, 0) << language->name;
}

TEST(Fuzz, FindsAndShrinksAPlantedCompilerFault) {
  const auto swapPairs = [](Program& compiled) {
    if (compiled.language != &registerLanguage) return;
    alter<regmachine::Program>(compiled, [](std::vector<regmachine::Command>& commands) {
      for (regmachine::Command& command : commands) {
        auto* assign = std::get_if<regmachine::Assign>(&command);
        if (assign == nullptr || !assign->value.isOperation()) continue;
        if (assign->value.op != regmachine::Operator::Pair) continue;
        std::swap(assign->value.operands[0], assign->value.operands[1]);
      }
    });
  };
  const CampaignReport report = runCampaign(
      {.seed = 1, .count = 6, .language = &lisp0Language, .tamper = swapPairs}, patient);
  ASSERT_FALSE(report.failures.empty());
  const Failure& failure = *std::min_element(
      report.failures.begin(), report.failures.end(),
      [](const Failure& a, const Failure& b) { return a.program.size() < b.program.size(); });
  EXPECT_EQ(failure.finding.fault, Fault::Disagreement);
  EXPECT_LE(failure.program.size(), 60) << failure.program;
  EXPECT_LE(failure.finding.inputs.at(0).size(), 10) << failure.finding.inputs.at(0);
  Choices original(1, failure.number);
  EXPECT_LT(failure.program.size(), lisp0Language.generate(original).size());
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
