#include <gtest/gtest.h>

#include "regmachine/while/json.hpp"
#include "regmachine/while/parse.hpp"
#include "regmachine/while/print.hpp"
#include "regmachine/while/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::whilelang {
namespace {

Program read(const std::string& text) {
  Warnings ignored;
  return parse(Source("a.while", text), ignored);
}

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

/// The value, and the steps.
std::string runOn(const std::string& text, const std::vector<Natural>& inputs) {
  const Result<Natural> result = run(read(text), inputs);
  return result.outcome == Outcome::Value ? toString(result.value) + " in " + toString(result.steps)
                                          : result.reason;
}

TEST(While, ReadsEverySpellingAsTheSameProgram) {
  for (const char* text : {"LOOP x1 DO x0 := x2 - 1 END", "loop x₁ begin\nx_0 = x02 ∸ 1;\nend;",
                           "Loop X1 Do X0 := X2 -· 1 OD // once"}) {
    EXPECT_EQ(print(read(text)), "LOOP X1 DO\n  X0 := X2 - 1\nEND\n") << text;
  }
  EXPECT_EQ(read("007: if (x1 <> 3) goto 7; stop"), read("7: IF x1 ≠ 3 THEN GOTO 7 HALT"));
}

TEST(While, FixesTheTurnsOfALoopOnEntry) {
  EXPECT_EQ(runOn("LOOP x1 DO x1 := x1 + 1; x0 := x1 END", {4}), "8 in 14");
  EXPECT_EQ(runOn("LOOP x1 DO LOOP x2 DO x0 := x0 + 1 END END", {power(10, 9), power(10, 9)}),
            "1000000000000000000 in 2000000003000000002");
}

TEST(While, CountsAssignmentsTestsAndJumps) {
  EXPECT_EQ(runOn("WHILE x1 != 0 DO x1 := x1 - 1 END", {3}), "0 in 10");
  const std::string choice = "IF x1 = 0 THEN x0 := 5 ELSE x0 := 6 END";
  EXPECT_EQ(runOn(choice, {}), "5 in 3");
  EXPECT_EQ(runOn(choice, {1}), "6 in 2");
}

TEST(While, StartsALoopAfreshThatAJumpHasLeft) {
  EXPECT_TRUE(
      runOn("M: LOOP x1 DO x0 := x0 + 1; IF x0 = 2 THEN GOTO M END", {5}).starts_with("7 in"));
}

TEST(While, GivesAConditionalJumpAnEndIfTheFileHasOneForIt) {
  EXPECT_TRUE(runOn("IF x1 = 0 THEN GOTO out ELSE x0 := 2 END; x0 := x0 + 1; out:", {1})
                  .starts_with("3 in"));
}

TEST(While, IsUndefinedWithoutAWayOutOrADivisor) {
  EXPECT_TRUE(runOn("WHILE x1 > 0 DO x0 := x0 + 1 END", {1}).starts_with("never halts"));
  EXPECT_EQ(run(read("x2 := 1; x0 := x2 DIV x1"), {}).place, 1);
}

TEST(While, NamesThePlaceAndCauseOfAnError) {
  EXPECT_EQ(errorIn("x0 := 1;\nGOTO M2"), "2:1: no command has the label M2");
  EXPECT_EQ(errorIn("M: x0 := 1; m: HALT"), "1:13: the label m is used twice");
  EXPECT_EQ(errorIn("x0 := 1\nLOOP x1 DO x0 := 2"), "2:1: this has no END");
  EXPECT_EQ(errorIn("x0 := 1 END"), "1:9: this END closes nothing");
  EXPECT_EQ(errorIn("LOOP x1 DO x0 := 1 ELSE HALT END"), "1:20: this ELSE belongs to no IF");
  EXPECT_EQ(errorIn("GOTO M; LOOP x1 DO M: x0 := 1 END"),
            "1:1: this jump leads into a LOOP, which then has no number of turns");
  EXPECT_EQ(errorIn("LOOP x1 DO x0 := END"), "1:18: END is a keyword, so it cannot be a variable");
  EXPECT_TRUE(errorIn("WHILE x1 > 0 DO { x1 := 0 } END")
                  .starts_with("1:29: a command must come before this"));
  EXPECT_TRUE(errorIn("x_{0} := 1").starts_with("1:1: X_ lacks its subscript"));
  EXPECT_EQ(errorIn("WHIEL x1 > 0 DO"),
            "1:1: expected a command, but found 'WHIEL' (did you mean WHILE?)");
}

TEST(While, WarnsOfWhatIsAlways0) {
  Warnings warnings;
  parse(Source("a.while", "y := x1 + n"), warnings);
  ASSERT_EQ(warnings.size(), 2);
  EXPECT_EQ(warnings[0].message, "X0 is never assigned, so it is always 0");
  EXPECT_EQ(warnings[1].message, "N is never assigned, so it is always 0");
}

TEST(While, IsReadBackFromTextAndJson) {
  const Program program =
      read("a: b: LOOP x3 DO IF loop1 < 2 THEN; GOTO b; c: END; IF x1 = 0 GOTO c END; GOTO d; d:");
  EXPECT_EQ(read(print(program)), program);
  EXPECT_EQ(fromJson(readJson, jsonOf(program)), program);
  EXPECT_THROW(fromJson(readJson, R"({"instructions": [{"op": "end"}]})"), InputError);
}

}  // namespace
}  // namespace ctchain::whilelang
