#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <string>

#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "lisp0/run.hpp"
#include "tests/input_error.hpp"
#include "theory/pcp/from_turing.hpp"
#include "theory/pcp/parse.hpp"
#include "theory/pcp/print.hpp"
#include "theory/pcp/solve.hpp"
#include "theory/reductions/grammars.hpp"
#include "theory/reductions/halting.hpp"
#include "turing/model/parse.hpp"
#include "turing/run.hpp"

namespace ctchain::reductions {
namespace {

using lisp0::Datum;

lisp0::Program program(const std::string& text) { return lisp0::parse(Source("a.lisp0", text)); }
pcp::Problem problem(const std::string& text) {
  Warnings ignored;
  return pcp::parse(Source("a.pcp", text), ignored);
}
Outcome onItself(const lisp0::Program& p) { return lisp0::run(p, lisp0::toDatum(p)).outcome; }

const std::string reportsProblem = "bbb bb\nab babb\nbb aabb";

bool solves(const pcp::Problem& pairs, const pcp::Solution& solution) {
  std::string y;
  for (const std::uint32_t index : solution) y += pairs[index].y;
  return !solution.empty() && pcp::wordOf(pairs, solution) == y;
}

TEST(Diagonal, DoesTheOppositeOfWhatTheDeciderSays) {
  EXPECT_EQ(onItself(diagonal(program("((DEFINE SH(p) 'T))"))), Outcome::Undefined);
  EXPECT_EQ(onItself(diagonal(program("((DEFINE SH(p) 'NIL))"))), Outcome::Value);
}

TEST(Diagonal, NamesNeverClash) {
  const lisp0::Program r = diagonal(program("((DEFINE R(p) (R1 p)) (DEFINE R1(p) 'NIL))"));
  EXPECT_EQ(toString(toDatum(r)),
            "((DEFINE R2 (P) = (IF (R P) = (QUOTE T) THEN (R2 P) ELSE (QUOTE T))) "
            "(DEFINE R (P) = (R1 P)) (DEFINE R1 (P) = (QUOTE NIL)))");
}

TEST(HaltNil, HaltsOnNilJustWhenTheProgramHaltsOnItself) {
  const std::pair<std::string, Outcome> cases[] = {
      {"((DEFINE Q(x) (HEAD x)))", Outcome::Value},
      {"((DEFINE Q(x) (IF (HEAD (TAIL (HEAD x))) = 'Q THEN (Q x) ELSE x)))", Outcome::Undefined}};
  for (const auto& [text, outcome] : cases) {
    EXPECT_EQ(onItself(program(text)), outcome);
    EXPECT_EQ(lisp0::run(haltNil(program(text)), Datum()).outcome, outcome);
  }
}

TEST(Pcp, TheReportsTwoExamples) {
  EXPECT_EQ(pcp::print(pcp::solve(problem(reportsProblem)).value), "1 2 1");
  EXPECT_TRUE(pcp::solve(problem("a ba\nbba aaa\naab b\nab bba"))
                  .reason.starts_with("no pair can come first"));
}

TEST(Pcp, RecognisesThePlainlyUnsolvable) {
  const std::pair<std::string, std::string> cases[] = {
      {"a ab\nba b", "no pair can come last"},
      {"a aa\nb bb", "no first word is longer than its second"},
      {"a aa\nbb b", "no first word has more of 'a' than its second"},
      {"aab a\nb bab", "every way to"}};
  for (const auto& [text, reason] : cases) {
    const auto result = pcp::solve(problem(text), 1000);
    EXPECT_EQ(result.outcome, Outcome::Undefined) << text;
    EXPECT_TRUE(result.reason.starts_with(reason)) << result.reason;
  }
}

TEST(Pcp, FindsALongSolutionOrRunsOut) {
  const pcp::Problem hard = problem("100 1\n0 100\n1 0");
  const pcp::Solution solution = pcp::solve(hard).value;
  EXPECT_EQ(solution.size(), 75U);
  EXPECT_TRUE(solves(hard, solution));
  EXPECT_EQ(pcp::solve(hard, 20).outcome, Outcome::Unknown);
}

TEST(Pcp, AgreesWithTryingEverySequence) {
  std::mt19937 random(5);
  const auto word = [&] {
    std::string text(1 + random() % 3, 'a');
    for (char& symbol : text) symbol = random() % 2 == 0 ? 'a' : 'b';
    return text;
  };
  for (int i = 0; i < 400; ++i) {
    const pcp::Problem pairs = {{word(), word()}, {word(), word()}, {word(), word()}};
    std::vector<pcp::Solution> tried = {{}};
    std::size_t next = 0;
    for (; tried[next].size() < 6 && !solves(pairs, tried[next]); ++next) {
      for (std::uint32_t index = 0; index < 3; ++index)
        tried.emplace_back(pcp::Solution(tried[next])).push_back(index);
    }
    const auto result = pcp::solve(pairs, 500);
    if (solves(pairs, tried[next])) {
      ASSERT_EQ(result.value.size(), tried[next].size()) << pcp::print(pairs);
    }
    ASSERT_EQ(result.outcome == Outcome::Value, solves(pairs, result.value));
  }
}

TEST(Pcp, ReadsOnePairALine) {
  EXPECT_EQ(problem("; pairs\næ#\tb {c} ; d\n\n1 0"), (pcp::Problem{{"æ#", "b"}, {"1", "0"}}));
  for (const auto& [text, start] : {std::pair("a b\nab", "2:1: this word has no partner"),
                                    {"1 a b", "1:5: a pair has only two words"},
                                    {"(a, b)", "1:3: ',' cannot be a symbol"},
                                    {"a ε", "1:3: a word cannot be empty"},
                                    {"", "1:1: there are no pairs"}}) {
    EXPECT_TRUE(inputErrorOf([&] { problem(text); }).starts_with(start)) << text;
  }
}

TEST(Pcp, MultipliesPowersOut) {
  for (const char* text : {"b³ b²\nab bab²\nb² a²b²", "b^3 b^2\nab bab^2\nb^2 a^2b^2",
                           "b^{3} b^(2)\na¹b b(ab)^1b\nb**2 a↑2bˆ2c⁰"}) {
    EXPECT_EQ(problem(text), problem(reportsProblem)) << text;
  }
  const std::pair<std::string, pcp::Pair> cases[] = {
      {"(ab)^2 c((ab)²æ)^2", {"abab", "cababæababæ"}},
      {"a^12 æ¹⁰", {"aaaaaaaaaaaa", "ææææææææææ"}},
      {"1^{2}0 0²1^3", {"110", "00111"}},
      {"(() *1**{a comment}", {"(()", "*1**"}}};
  for (const auto& [text, pair] : cases) EXPECT_EQ(problem(text), pcp::Problem{pair}) << text;
}

TEST(Pcp, RefusesWhatItCouldMisread) {
  for (const auto& [text, start] : {std::pair("b^ 3", "1:2: a power must be a number"),
                                    {"b ^3", "1:3: '^' must follow a symbol"},
                                    {"a^n b", "1:2: a power must be a number"},
                                    {"a^{2 b", "1:2: a power must be a number"},
                                    {"aⁿ b", "1:2: 'ⁿ' (U+207F) cannot be a symbol"},
                                    {"a^2^3 b", "1:4: a power cannot follow a power"},
                                    {"1^20 0", "1:2: digits are symbols here"},
                                    {"a**2 *a", "1:2: '*' is a symbol here"},
                                    {"(ab)(ba)^2 a", "1:4: in a problem with powers"},
                                    {"ab)^2 a", "1:3: in a problem with powers"},
                                    {"a b{3}", "1:4: this looks like a power"},
                                    {"a b<sup>3</sup>", "1:4: this looks like a power"},
                                    {"a^0 b", "1:1: a word cannot be empty"},
                                    {"(a^99999)^{99999999999999999999} b", "1:10: written out"},
                                    {"(a ab)\n(ba a)", "1:1: '(' would be a symbol of every"},
                                    {"“a” “ab”", "1:1: '\"' would be a symbol of every"},
                                    {"$b^3$ $b^2$", "1:1: '$' would be a symbol of every"}}) {
    const std::string error = inputErrorOf([&] { problem(text); });
    EXPECT_TRUE(error.starts_with(start)) << text << ": " << error;
  }
}

TEST(Pcp, WarnsOfWhatMayMeanSomethingElse) {
  for (const auto& [text, count] :
       {std::pair("b3 b2\nab bab2", 1U), {"a λ\nb λ", 1U}, {"a1 a2", 0U}, {"23 3", 0U}}) {
    Warnings warnings;
    pcp::parse(Source("a.pcp", text), warnings);
    EXPECT_EQ(warnings.size(), count) << text;
  }
}

TEST(TuringToPcp, IsSolvableJustWhenTheMachineHalts) {
  std::mt19937 random(9);
  std::map<Outcome, int> outcomes;
  for (int i = 0; i < 400; ++i) {
    const auto label = [&] { return std::to_string(1 + random() % 9); };
    std::string text;
    for (int n = 1; n <= 9; ++n) {
      const std::string commands[] = {
          "left",           "right",   "left", "right",
          "print 1",        "print *", "halt", "if 1 goto " + label() + " else " + label(),
          "goto " + label()};
      text += std::to_string(n) + ": " + commands[random() % std::size(commands)] + "\n";
    }
    const turing::Program machine = turing::parse(Source("a.tm", text));
    const Natural inputs[] = {random() % 3, random() % 3};
    const turing::Tape tape = turing::tapeOfNumbers(inputs);
    const bool halts =
        turing::run(machine, tape, {.literal = true, .maxSteps = 2000}).outcome == Outcome::Value;
    const pcp::Problem pairs = problem(pcp::print(pcp::fromTuring(turing::fold(machine), tape)));
    const auto result = pcp::solve(pairs, 4000);
    ASSERT_EQ(result.outcome == Outcome::Value, halts) << text;
    ASSERT_EQ(solves(pairs, result.value), halts) << text;
    ++outcomes[result.outcome];
  }
  for (const Outcome outcome : {Outcome::Value, Outcome::Undefined, Outcome::Unknown})
    EXPECT_GT(outcomes[outcome], 0);
}

// Each word of at most `longest` symbols, once for each of its derivations.
std::multiset<Symbols> wordsOf(const Grammar& grammar, std::size_t longest) {
  std::multiset<Symbols> words;
  for (std::vector<Derivation> waiting = {{}}; !waiting.empty();) {
    const Derivation derivation = waiting.back();
    waiting.pop_back();
    const Symbols form = derive(grammar, derivation).back();
    if (form.size() > longest) continue;
    const std::size_t before = waiting.size();
    for (std::size_t i = 0; i < grammar.size(); ++i) {
      if (std::ranges::count(form, grammar[i].left) > 0)
        waiting.emplace_back(derivation).push_back(i);
    }
    if (waiting.size() == before) words.insert(form);
  }
  return words;
}

TEST(Grammars, TheReportsExampleWithItsSlipMended) {
  const auto [first, second] = intersectionGrammars(problem(reportsProblem));
  EXPECT_EQ(print(first), "S → aEa\nS → bEb\nE → c\nE → aEa\nE → bEb\n");
  EXPECT_EQ(print(second), "F → c\nF → bbbFbb\nF → baFbabb\nF → bbFaabb\n");
}

TEST(Grammars, ASolutionGivesACommonWordAndTwoDerivations) {
  for (const std::string& text : {reportsProblem, std::string("cE c\nS ES\nX F\n[ ]")}) {
    const pcp::Problem pairs = problem(text);
    const pcp::Solution solution = pcp::solve(pairs).value;
    const auto [first, second] = intersectionGrammars(pairs);
    const auto common = commonWord(pairs, solution);
    const Symbols word = derive(first, common[0]).back();
    EXPECT_EQ(word.size(), 2 * pcp::wordOf(pairs, solution).size() + 1);
    EXPECT_EQ(word, derive(second, common[1]).back());
    const Grammar grammar = ambiguityGrammar(pairs);
    const auto both = twoDerivations(solution);
    EXPECT_EQ(derive(grammar, both[0]).back(), derive(grammar, both[1]).back());
    EXPECT_EQ(wordsOf(grammar, 11).count(derive(grammar, both[0]).back()), 2U);
  }
}

TEST(Grammars, MarksKeepAnUnsolvableProblemUnambiguous) {
  const pcp::Problem pairs = problem("a b\naa bb");
  EXPECT_EQ(wordsOf(intersectionGrammars(pairs)[1], 5).count({"a", "a", "c", "b", "b"}), 2U);
  const std::multiset<Symbols> words = wordsOf(ambiguityGrammar(pairs), 12);
  EXPECT_GT(words.size(), 20U);
  EXPECT_EQ(words.size(), std::set(words.begin(), words.end()).size());
}

}  // namespace
}  // namespace ctchain::reductions
