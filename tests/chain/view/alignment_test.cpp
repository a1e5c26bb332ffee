#include "chain/view/alignment.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "chain/files/load.hpp"
#include "chain/languages/inputs.hpp"
#include "chain/routes/route.hpp"
#include "chain/view/space_time.hpp"
#include "turing/model/parse.hpp"

namespace ctchain::view {
namespace {

using Indices = std::vector<std::uint32_t>;

struct Aligned {
  std::vector<chain::Program> programs;
  std::vector<Recording> recordings;
  /// The first is empty.
  std::vector<Indices> parents;
  ValueTable values;
};

Aligned aligned(Source source, const std::vector<std::string>& words,
                std::size_t mostMoves = 20'000) {
  Warnings warnings;
  const chain::Program program = chain::load(std::move(source), nullptr, warnings);
  const chain::Inputs inputs = chain::readInputs(words, program, {});
  Aligned all{chain::lineage(chain::compile(program, chain::turingLanguage, {}))};
  for (const chain::Program& level : all.programs) {
    Recording recording = record(level, inputs, {chain::noLimits}, mostMoves, all.values);
    all.parents.push_back(all.recordings.empty() ? Indices{}
                                                 : align(all.recordings.back(), recording, level));
    recording.moves.resize(all.recordings.empty() ? recording.moves.size()
                                                  : all.parents.back().size());
    all.recordings.push_back(std::move(recording));
  }
  return all;
}

/// The share of a level's moves that are shown beside the very command that they came from.
double shareInStep(const Aligned& all, std::size_t level) {
  const std::vector<Move>& moves = all.recordings[level].moves;
  std::size_t inStep = 0;
  for (std::size_t index = 0; index < moves.size(); ++index) {
    const std::uint32_t origin = all.programs[level].map->origins[moves[index].place];
    inStep += origin == 0 ||
              origin == all.recordings[level - 1].moves[all.parents[level][index]].place + 1;
  }
  return static_cast<double>(inStep) / static_cast<double>(moves.size());
}

TEST(Alignment, KeepsAllLevelsInStepToTheEnd) {
  const std::pair<const char*, std::vector<std::string>> cases[] = {
      {"append.lisp0", {"((A B C) (D E F))"}},
      {"ackermann.lisp0", {"(1)", "(1 1)"}},
      {"fringe.lm", {"(A (B) . C)"}},
      {"power-mod.rm", {"2", "10", "1000"}},
      {"square-root.rm", {"99"}},
      {"prime.s", {"7"}},
      {"factorial.eq", {"3"}},
      {"prime.eq", {"5"}},
      {"arguments.lam", {}}};
  for (const auto& [name, words] : cases) {
    const Aligned all = aligned(Source::fromFile(std::string("samples/") + name), words, 100'000);
    for (std::size_t level = 1; level < all.programs.size(); ++level) {
      SCOPED_TRACE(std::string(name) + " at " + std::string(all.programs[level].language->name));
      EXPECT_TRUE(std::ranges::is_sorted(all.parents[level]));
      EXPECT_EQ(all.parents[level].back() + 1, all.recordings[level - 1].moves.size());
      const StateKind above = all.recordings[level - 1].kind;
      if (above == StateKind::Calls || above == StateKind::Terms) continue;
      // The two lowest levels need not solve the same loops.
      EXPECT_GE(shareInStep(all, level), level + 1 == all.programs.size() ? 0.85 : 1);
    }
  }
}

TEST(Alignment, BeginsEachCallWithItsArgumentInTheListMachine) {
  const Aligned all = aligned(Source::fromFile("samples/append.lisp0"), {"((A B C) (D E F))"});
  for (std::uint32_t call = 0; call < 4; ++call) {
    const auto first = std::ranges::find(all.parents[1], call) - all.parents[1].begin();
    EXPECT_EQ(all.recordings[1].moves.at(first).state[0], all.recordings[0].moves[call].state[2]);
  }
}

TEST(Alignment, BeginsEachCallOfAnEquationWithItsArgumentsAsTheTopFrame) {
  const char* text =
      "f(n) = if n = 0 then 0 else 1 + g(n, 2)  g(n, k) = if k = 0 then f(n - 1) else g(n, k - 1)";
  Aligned all = aligned(Source("a.eq", text), {"2"});
  Indices frames;
  for (std::uint32_t event = 1; event < all.recordings[0].moves.size(); ++event) {
    const auto first = std::ranges::find(all.parents[1], event) - all.parents[1].begin();
    frames.push_back(all.recordings[1].moves.at(first).state[1]);
  }
  // Eight calls, of which the tail calls keep their frames, and then three returns.
  std::string below = "[2]";
  std::vector<std::string> expected;
  for (const char* frame : {"[2,2]", "[2,1]", "[2,0]", "[1]", "[1,2]", "[1,1]", "[1,0]", "[0]"})
    expected.push_back("[" + below.insert(0, std::string(frame) + ",") + "]");
  expected.insert(expected.end(), {expected[7], expected[3], "[[2]]"});
  ASSERT_EQ(frames.size(), expected.size());
  for (std::size_t i = 0; i < frames.size(); ++i)
    EXPECT_EQ(frames[i], all.values.add(expected[i])) << expected[i];
}

TEST(Alignment, GivesEachReductionTheArithmeticThatMakesIt) {
  const Aligned all = aligned(Source("a.lam", "(λx. if x < 9 then x * x else 0) (1 + 2)"), {});
  const Recording& calls = all.recordings[1];
  const auto reductionOf = [&](const std::string& function) {
    const auto call = std::ranges::find(calls.moves, calls.indexOfName(function),
                                        [](const Move& move) { return move.state[1]; });
    return all.parents[1].at(call - calls.moves.begin());
  };
  // β, 1 + 2, 3 < 9, the conditional and 3 * 3.
  EXPECT_EQ((Indices{reductionOf("BY-NEED"), reductionOf("ADD"), reductionOf("LT"),
                     reductionOf("CHOOSE"), reductionOf("MUL"), all.parents[1].back()}),
            (Indices{0, 1, 2, 3, 4, 5}));
}

TEST(Alignment, LetsTheUpperLevelTakeEachTurnOfALoopThatTheLowerSolves) {
  const char* text = "read n; while n ≠ 0 do [n := n - 1; s := s + 2]; return s";
  const Aligned all = aligned(Source("a.rm", text), {"50"});
  const std::vector<Move>& simple = all.recordings[1].moves;
  const auto loop =
      std::ranges::find_if(simple, [](const Move& move) { return move.loop.has_value(); });
  ASSERT_NE(loop, simple.end());
  const auto index = loop - simple.begin();
  EXPECT_EQ(all.parents[1].at(index + 1) - all.parents[1].at(index), 50U * 4);
}

TEST(Alignment, StopsWhereTheLevelAboveIsCut) {
  const char* text = "read n; while n ≠ 0 do n := n - 1; n := n + 1; return n";
  const Aligned all = aligned(Source("a.rm", text), {"1000"}, 100);
  EXPECT_EQ(all.recordings[0].moves.size(), 100U);
  EXPECT_FALSE(all.recordings[0].cut.empty());
  EXPECT_TRUE(all.recordings[1].moves.back().loop);
}

TEST(Timeline, GivesEachMoveTheMomentsOfItsParts) {
  const std::vector<Indices> parents = {{0, 0, 0}, {0, 0, 2}, {1, 1, 1, 2}};
  EXPECT_EQ(timeline(parents), (std::vector<Indices>{{0, 4, 5, 6}, {0, 1, 5, 6}, {1, 2, 3, 5, 6}}));
}

TEST(SpaceTime, KeepsEachCellInItsColumn) {
  const turing::Table table =
      fold(turing::parse(Source("a.tm", "Print 1; Left; Left; Print 1; Right; halt")));
  const SpaceTime picture = drawSpaceTime(table, {}, 0).value();
  std::string drawn;
  for (const SpaceTime::Row& row : picture.rows)
    drawn += row.pixels + "@" + std::to_string(row.head) + " ";
  EXPECT_EQ(drawn, "000@2 008@1 008@0 808@1 808@1 ");
  EXPECT_TRUE(picture.isWhole);
}

TEST(SpaceTime, StopsAtATapeTooLongToDraw) {
  const turing::Table table = fold(turing::parse(Source("a.tm", "1: Print 1; Right; goto 1")));
  const SpaceTime picture = drawSpaceTime(table, {}, 0).value();
  EXPECT_FALSE(picture.isWhole);
  EXPECT_LE(picture.rows.size(), 600U);
  const Natural inputs[] = {power(10, 30)};
  EXPECT_FALSE(drawSpaceTime(table, turing::tapeOfNumbers(inputs), 0));
}

}  // namespace
}  // namespace ctchain::view
