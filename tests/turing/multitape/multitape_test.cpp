#include <gtest/gtest.h>

#include "core/text/diagnostic.hpp"
#include "tests/turing/multitape/reference.hpp"
#include "turing/model/multitape_json.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/multitape/constructions.hpp"
#include "turing/multitape/input.hpp"
#include "turing/multitape/run.hpp"

namespace ctchain::turing {
namespace {

using Texts = std::vector<std::string>;

Multitape machineFrom(const std::string& text) {
  return multitapeOf(machineOf(parseMultitape(Source("m.tm", "machine\n" + text))));
}

struct Got {
  std::string verdict;
  Texts tapes;
  MultiRun run;
};

Got runOn(const Multitape& machine, const Texts& texts, Count maxSteps = 0) {
  Alphabet alphabet = machine.alphabet;
  Got got{.run = run(machine, readTapes(texts, alphabet, false, machine.layout),
                     {.maxSteps = maxSteps})};
  got.verdict = got.run.result ? toString(*got.run.result) : "halted";
  if (got.run.outcome != Outcome::Value)
    got.verdict = got.run.outcome == Outcome::Undefined ? "undefined" : "unknown";
  for (const Tape& tape : got.run.value) got.tapes.push_back(printTape(tape, alphabet));
  return got;
}

/// A machine of more than `mostStates` keeps its tapes, to save time.
std::vector<Multitape> levelsBelow(Multitape machine, std::size_t mostStates = SIZE_MAX) {
  std::vector<Multitape> levels;
  const auto take = [&](auto construct) {
    machine = multitapeOf(construct(machine).program);
    levels.push_back(machine);
  };
  if (!isDeterministic(machine)) take(toDeterministic);
  if (machine.oneWayTapes > 0) take(toTwoWay);
  if (machine.tapeCount > 1 && machine.rows.size() <= mostStates) take(toOneTape);
  return levels;
}

std::string describe(const Multitape& machine, const Texts& texts) {
  return print(machine) + "on " + testing::PrintToString(texts);
}

TEST(Multitape, RunsAsTheReferenceDoes) {
  std::mt19937_64 random(1);
  std::map<std::string, int> verdicts;
  for (int trial = 0; trial < 800; ++trial) {
    const Multitape machine = randomMultitape(random, trial % 2 == 0);
    const Texts texts = randomTexts(random, machine.tapeCount);
    const Expected expected = simulate(machine, texts, 40);
    if (expected.verdict.empty()) {
      if (!isDeterministic(machine)) continue;
      const std::string verdict = runOn(machine, texts, 30).verdict;
      ASSERT_TRUE(verdict == "unknown" ||
                  (verdict == "undefined" && simulate(machine, texts, 120).verdict.empty()));
      continue;
    }
    SCOPED_TRACE(describe(machine, texts));
    const Got got = runOn(machine, texts, 1000);
    ++verdicts[expected.verdict];
    ASSERT_EQ(got.verdict, expected.verdict);
    if (got.verdict == "undefined") continue;
    ASSERT_EQ(got.run.steps.count, expected.end.steps);
    ASSERT_EQ(got.run.place, indexOf(expected.end.state));
    for (std::size_t tape = 0; tape < machine.tapeCount; ++tape) {
      ASSERT_EQ(got.tapes[tape], expected.end.text(tape));
    }
  }
  for (const char* verdict : {"accepted", "rejected", "halted", "undefined"}) {
    EXPECT_GT(verdicts[verdict], 10) << verdict;
  }
}

TEST(Multitape, EachConstructionKeepsTheResultAndTheFirstTape) {
  std::mt19937_64 random(2);
  int compared = 0;
  int withRepeatCheck = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Multitape machine = randomMultitape(random, trial % 2 == 0);
    const Texts texts = randomTexts(random, machine.tapeCount);
    const Expected expected = simulate(machine, texts, 12);
    if (expected.verdict.empty() || (expected.end.steps == 0 && trial % 3 != 0)) continue;
    SCOPED_TRACE(describe(machine, texts));
    for (const Multitape& level : levelsBelow(machine, 45)) {
      withRepeatCheck += level.tapeCount == 2 * machine.tapeCount + 2 ? 1 : 0;
      const Got got = runOn(level, texts, 50'000'000);
      ASSERT_EQ(got.verdict, expected.verdict) << level.tapeCount << " tapes";
      if (got.verdict != "undefined") {
        ASSERT_EQ(got.tapes.front(), expected.end.text(0));
      }
      ++compared;
    }
  }
  EXPECT_GT(compared, 80);
  EXPECT_GT(withRepeatCheck, 10);
}

// It may turn any 1 into an a and back, so the branches repeat with their writes undone.
TEST(Multitape, BranchesThatOnlyRepeatRejectAtEveryLevel) {
  const Multitape machine = machineFrom(R"(start q
      accept
      q -> q: 1/a S
      q -> q: a/1 S
      q -> q: not _ R
      q -> q: _ L)");
  const Got got = runOn(machine, {"11"});
  EXPECT_EQ(got.verdict, "rejected");
  EXPECT_EQ(got.run.configurations, 2 + 4 + 4);  // by the head's cell
  for (const Multitape& level : levelsBelow(machine)) {
    const Got below = runOn(level, {"11"});
    EXPECT_EQ(below.verdict, "rejected");
    EXPECT_EQ(below.tapes.front(), "11");
  }
}

TEST(Multitape, ABranchThatGrowsIsUnknownAndHidesNoAcceptingOne) {
  const Multitape machine = machineFrom(R"(start q
      accept yes
      q -> q: any R
      q -> yes: a S)");
  EXPECT_EQ(runOn(machine, {"111a"}, 4).run.steps.count, 4);
  EXPECT_EQ(runOn(machine, {"111a"}, 4).verdict, "accepted");
  EXPECT_EQ(runOn(machine, {"111a"}, 3).verdict, "unknown");
  EXPECT_EQ(runOn(machine, {"111"}, 500).run.resource, Resource::Steps);
}

TEST(Multitape, OnlyARuleThatMeetsNothingButBlanksRunsAway) {
  const Multitape machine = machineFrom("tapes 2\nstart q\nq -> q: _ R, any/1 L");
  EXPECT_EQ(runOn(machine, {""}).run.reason, "never halts: it moves over blanks for ever");
  EXPECT_EQ(runOn(machine, {"_^{5000}1"}).run.steps.count, 5000);
}

TEST(Multitape, ASymbolThatTheConstructionsDoNotKnowKeepsTheResult) {
  const Multitape machine = machineFrom(R"(tapes 2
      start q
      accept yes
      q -> q: not (_ a) R, any S
      q -> yes: a S, any S)");
  const Got got = runOn(levelsBelow(machine).back(), {"x1a"});
  EXPECT_EQ(got.verdict, "accepted");
  EXPECT_EQ(got.tapes.front(), "<other>1a");
}

TEST(Multitape, OneTapeCostsQuadraticTime) {
  const Multitape machine = machineFrom("tapes 2\nstart q\nq -> q: 1 R, any/1 L");
  const Multitape plain = levelsBelow(machine).back();
  const auto cost = [&](const char* text) { return double(runOn(plain, {text}).run.steps.count); };
  EXPECT_NEAR(cost("1^{200}") / cost("1^{100}"), 4, 0.2);
}

TEST(Multitape, IsATableIfItNeedsNothingMore) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 300; ++trial) {
    Multitape machine = randomMultitape(random, false);
    const Machine simplest = machineOf(machine);
    ASSERT_EQ(simplest.multitape() == nullptr, machine.tapeCount == 1 && machine.oneWayTapes == 0);
    const Texts texts = randomTexts(random, 1);
    const Got before = runOn(machine, texts, 50);
    const Got after = runOn(multitapeOf(simplest), texts, 50);
    ASSERT_EQ(std::tie(before.verdict, before.tapes), std::tie(after.verdict, after.tapes));
  }
}

TEST(Multitape, ReadsBackFromTextAndJson) {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 100; ++trial) {
    Multitape made = randomMultitape(random, true);
    made.alphabet = {"□", "1", Texts{"any", " ", "\"", "->", "\\x41", "{", "−", "\n"}[trial % 8]};
    made.rows.front().name = Texts{"start", "a b", "q1", ""}[trial % 4];
    made.tape = "1 1";
    const Multitape machine = multitapeOf(machineOf(made));
    const std::string text = print(machine);
    EXPECT_EQ(print(multitapeOf(machineOf(parseMultitape(Source("m.tm", text))))), text);
    JsonWriter writer;
    writeJson(writer.beginObject(), machine);
    const Source json("m.json", writer.end().take());
    EXPECT_EQ(print(multitapeOf(machineOf(readMultitapeJson(JsonDocument(json).root())))), text);
  }
}

TEST(Multitape, SaysWhatIsWrongWithItsText) {
  const auto fault = [](const std::string& text) -> std::string {
    try {
      levelsBelow(machineFrom(text));
    } catch (const InputError& error) {
      return std::to_string(error.diagnostic.line) + ": " + error.diagnostic.message;
    }
    return "none";
  };
  EXPECT_EQ(fault("start q\nq -> r: a R, b L"),
            "3: this rule acts on 2 tapes, but the machine has 1");
  EXPECT_EQ(fault("start q\nq -> r: a/b"),
            "3: expected the move L, R or S, but found the end of the line");
  EXPECT_EQ(fault("start q\nstart r"), "3: 'start' is given twice");
  EXPECT_EQ(fault("tapes 65"), "2: expected a number from 1 to 64, but found '65'");
  EXPECT_EQ(fault("start q\nq -> r: (a b R"),
            "3: expected a symbol, but found the end of the line");
  EXPECT_TRUE(fault("q -> r: a R").ends_with("the machine has no start state"));
  EXPECT_TRUE(fault("one-way 1\nstart q\nq -> r: wall R").ends_with("'wall' for themselves"));
}

}  // namespace
}  // namespace ctchain::turing
