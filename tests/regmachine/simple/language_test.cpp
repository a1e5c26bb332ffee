#include <gtest/gtest.h>

#include "regmachine/simple/json.hpp"
#include "regmachine/simple/parse.hpp"
#include "regmachine/simple/print.hpp"
#include "regmachine/simple/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::simple {
namespace {

Program parsed(const std::string& text) { return parse(Source("a.srm", text)); }

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { parsed(text); });
}

std::string jsonErrorIn(const std::string& instruction) {
  return inputErrorOf([&] { fromJson(readJson, "{\"instructions\": [\n" + instruction + "]}"); });
}

const char* const move = "read x; while x ≠ 0 do [x := x - 1; y := y + 1]; return (y)";

TEST(SimpleMachine, LowersALoopToTheFiveCommands) {
  const Program program = parsed(move);
  EXPECT_EQ(
      print(program),
      "read X;\n1: if X = 0 goto 5 else 2\n2: X := X - 1\n3: Y := Y + 1\n4: goto 1\n5: return Y\n");
  EXPECT_TRUE(parsed(print(program)) == program);
}

TEST(SimpleMachine, WritesAndReadsTheDocumentedJson) {
  const std::string json =
      R"({"inputs": ["X"], "instructions": [{"op": "if_zero", "var": "X", "then": 5, "else": 2}, )"
      R"({"op": "dec", "var": "X"}, {"op": "inc", "var": "Y"}, {"op": "goto", "to": 1}, )"
      R"({"op": "return", "var": "Y"}]})"
      "\n";
  EXPECT_EQ(jsonOf(parsed(move)), json);
  EXPECT_TRUE(fromJson(readJson, json) == parsed(move));
}

TEST(SimpleMachine, RunsLiterally) {
  const Natural inputs[] = {7};
  const simple::Run result = runLiterally(parsed(move), inputs);
  EXPECT_EQ(toString(result.value), "7");
  EXPECT_EQ(toString(result.steps), "30");
  EXPECT_TRUE(result.variables == (std::vector<Natural>{0, 7}));
  EXPECT_EQ(toString(runLiterally(parsed("x := x - 1; x := x + 1; return x"), {}).value), "1");
}

TEST(SimpleMachine, SaysWhereARunIsUndefined) {
  const simple::Run stuck = runLiterally(parsed("1: x := x + 1 2: goto 2"), {});
  EXPECT_EQ(stuck.outcome, Outcome::Undefined);
  EXPECT_EQ(stuck.place, 1U);
  EXPECT_EQ(runLiterally(parsed("1: x := x + 1; x := x - 1; goto 1"), {}).outcome,
            Outcome::Undefined);
  EXPECT_EQ(runLiterally(parsed("x := x + 1"), {}).reason, "the program runs off its end");
}

TEST(SimpleMachine, RefusesTheFullMachinesCommands) {
  for (const char* text : {"x := x * 2", "x := y + 1", "x := x + 2", "x := x + 1 + 1", "x := 0",
                           "return x + 1", "if x = y then return x", "if x < 0 then return x"}) {
    EXPECT_NE(errorIn(text).find("the simple register machine only"), std::string::npos) << text;
  }
}

TEST(SimpleMachine, LimitsTheNumberOfCommands) {
  std::string text;
  for (std::size_t i = 0; i < maxProgramSize; ++i) text += "return x\n";
  // The line of the fault shows that all before it were taken.
  EXPECT_EQ(errorIn(text + "return x"), "4000001:1: the program has more than 4000000 commands");
}

TEST(SimpleMachine, ValidatesJson) {
  EXPECT_EQ(jsonErrorIn(R"({"op": "goto", "to": 7})"),
            "2:22: no instruction has the label 7 (the instructions are labelled from 1 to 1)");
  EXPECT_EQ(jsonErrorIn(R"({"op": "incr", "var": "X"})"),
            "2:8: unknown op \"incr\" (did you mean \"inc\"?)");
  EXPECT_EQ(jsonErrorIn(R"({"op": "inc", "var": "goto"})"),
            "2:22: GOTO is a keyword, so it cannot be a name");
  EXPECT_TRUE(
      jsonErrorIn(R"({"op": "inc", "var": "a b"})").starts_with("2:22: \"a b\" is not a name"));
  EXPECT_EQ(jsonErrorIn(""), "1:18: a program needs at least one instruction");
}

}  // namespace
}  // namespace ctchain::simple
