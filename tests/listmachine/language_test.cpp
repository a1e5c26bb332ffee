#include <gtest/gtest.h>

#include <random>

#include "lisp0/print.hpp"
#include "lisp0/read_datum.hpp"
#include "listmachine/json.hpp"
#include "listmachine/parse.hpp"
#include "listmachine/print.hpp"
#include "listmachine/run.hpp"
#include "tests/input_error.hpp"
#include "tests/lisp0/frequent_collections.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::listmachine {
namespace {

Program parsed(const std::string& text) { return parse(Source("a.lm", text)); }

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { parsed(text); });
}

std::string answer(const std::string& text, const std::string& input) {
  const lisp0::Datum inputs[] = {lisp0::parseDatum(Source("input", input))};
  const auto result = run(parsed(text), inputs);
  return result.outcome == Outcome::Value ? toString(result.value) : result.reason;
}

void expectRoundTrips(const Program& program) {
  EXPECT_TRUE(parsed(print(program)) == program);
  EXPECT_TRUE(fromJson(readJson, jsonOf(program)) == program);
}

TEST(ListMachine, RunsTheReportsExample) {
  const std::string text = "read x; while true do if (ATOM x) then return (x) else x := (HEAD x)";
  EXPECT_EQ(answer(text, "(((A B) C) D)"), "A");
}

TEST(ListMachine, HasEveryOperator) {
  EXPECT_EQ(answer("read x; return (CONS (TAIL x) (HEAD x))", "(A . B)"), "(B . A)");
  EXPECT_EQ(answer("read x; return (CONS (ATOM x) (ATOM (HEAD x)))", "(A)"), "(NIL . T)");
  EXPECT_EQ(answer("read x; return (EQUAL x (QUOTE (A (B))))", "(A (B))"), "T");
  EXPECT_EQ(answer("read x; return (EQUAL x '(A (B)))", "(A B)"), "NIL");
  EXPECT_EQ(answer("read x; x := (CONS (CONS x 'A) (CONS (CONS 'B x) x)); return x", "C"),
            "((C . A) (B . C) . C)");
}

TEST(ListMachine, TakesOnlyNilForFalse) {
  const std::string text = "read x; if x then [return 'YES] else [return 'NO]";
  EXPECT_EQ(answer(text, "NIL"), "NO");
  EXPECT_EQ(answer(text, "0"), "YES");
}

TEST(ListMachine, StartsOtherVariablesAsNil) {
  EXPECT_EQ(answer("read x; y := (CONS x y); return y", "A"), "(A)");
}

TEST(ListMachine, SaysWhyARunIsUndefined) {
  EXPECT_EQ(answer("read x; return (HEAD x)", "A"), "HEAD of the atom A");
  EXPECT_EQ(answer("read x; y := (TAIL x); return x", "NIL"), "TAIL of the atom NIL");
  EXPECT_EQ(answer("read x; x := x", "A"), "the program runs off its end");
  EXPECT_EQ(answer("read x; 1: x := (CONS (TAIL x) (HEAD x)); goto 1", "(A . B)"),
            "never halts: the state repeats after 4 steps");
}

std::string randomExpression(std::mt19937& random, int depth) {
  const char* const leaves[] = {"x", "y", "z", "x", "'((A) . A)"};
  const char* const operators[] = {"HEAD", "TAIL", "ATOM", "CONS", "CONS", "CONS", "EQUAL"};
  if (depth == 0 || random() % 3 == 0) return leaves[random() % 5];
  const std::size_t op = random() % 7;
  std::string text = std::string("(") + operators[op] + " " + randomExpression(random, depth - 1);
  return text + (op < 3 ? "" : " " + randomExpression(random, depth - 1)) + ")";
}

TEST(ListMachine, RunsInItsHeapAsOnTheDataThemselves) {
  std::mt19937 random(2);
  const std::vector inputs(3, lisp0::parseDatum(Source("input", "(((A) . A) (B C) D E F)")));
  int repeats = 0;
  for (int round = 0; round < 1500; ++round) {
    const lisp0::FrequentCollections frequent(1 + round % 5);
    std::string text = "read x, y, z; 1: ";
    for (const char* variable : {"x", "y", "z"})
      text += variable + (" := " + randomExpression(random, 2)) + "; ";
    text += "if " + randomExpression(random, 2) + " goto 1; return (CONS x (CONS y z))";
    const auto literal = run(parsed(text), inputs, {.literal = true, .maxSteps = 300});
    const auto onHeap = run(parsed(text), inputs, {.maxSteps = 300});
    ASSERT_EQ(onHeap.reason, literal.reason) << text;
    ASSERT_EQ(onHeap.steps, literal.steps) << text;
    ASSERT_TRUE(onHeap.value == literal.value && onHeap.place == literal.place) << text;
    repeats += literal.reason.starts_with("never halts") ? 1 : 0;
  }
  EXPECT_GT(repeats, 50);
}

TEST(ListMachine, KeepsNoGarbage) {
  const Program program = parsed("1: x := (CONS x x); y := (CONS x 'A); y := 'B; goto 1");
  const std::size_t before = liveCells();
  std::size_t most = 0;
  run(program, {}, {.maxSteps = 400, .observer = [&](const Snapshot&) { most = liveCells(); }});
  EXPECT_EQ(most - before, 100U);
  EXPECT_EQ(liveCells(), before);
}

TEST(ListMachine, PrintsAndReadsBack) {
  const Program program =
      parsed("read head, v*; if (head) then v_star := (cons '#a, (quote (1.2))); return (Atom v*)");
  EXPECT_EQ(print(program),
            "read HEAD, V_STAR_1;\n1: if HEAD goto 2 else 3\n2: V_STAR := (CONS '#A '(1 . 2))\n"
            "3: return (ATOM V_STAR_1)\n");
  expectRoundTrips(program);
  EXPECT_EQ(jsonOf(parsed("return (CONS x 'A)")),
            R"({"inputs": [], "instructions": [{"op": "return", "value": )"
            R"({"op": "cons", "args": [{"var": "X"}, {"const": "A"}]}}]})"
            "\n");
}

TEST(ListMachine, NamesThePlaceAndCauseOfAFault) {
  EXPECT_EQ(errorIn("return (CAR x)"), "1:9: CAR is not an operator (did you mean HEAD?)");
  EXPECT_EQ(errorIn("return (CONS x)"), "1:9: CONS takes two operands");
  EXPECT_EQ(errorIn("x := 1"),
            "1:6: expected an expression, but found '1' (an atom needs a quote: '1)");
  EXPECT_EQ(errorIn("x := (HEAD x\nreturn x"),
            "2:1: expected ')', but found 'return' (to close the '(' on line 1)");
  EXPECT_EQ(errorIn("retrun x"),
            "1:1: expected a command, but found 'retrun' (did you mean 'return'?)");
}

TEST(ListMachine, WarnsOfAnUnquotedAtom) {
  Warnings warnings;
  parse(Source("a.lm", "return (CONS T NIL)"), warnings);
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_EQ(warnings[0].message, "T is neither read nor assigned, so it is always NIL");
  EXPECT_EQ(warnings[0].hint, "the atom is written 'T");
}

TEST(ListMachine, LimitsNesting) {
  const auto nested = [](std::size_t depth) {
    std::string text = "return ";
    for (std::size_t i = 0; i < depth; ++i) text += "(ATOM ";
    return text + "'A" + std::string(depth, ')');
  };
  expectRoundTrips(parsed(nested(maxNesting)));
  EXPECT_NE(errorIn(nested(maxNesting + 1)).find("nested more than 2000"), std::string::npos);
}

}  // namespace
}  // namespace ctchain::listmachine
