#include "regmachine/s/parse.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "core/text/file.hpp"
#include "regmachine/s/json.hpp"
#include "regmachine/s/print.hpp"
#include "regmachine/s/run.hpp"
#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"

namespace ctchain::slang {
namespace {

Program parsed(const std::string& text, const std::string& name = "absent/a.s") {
  Warnings warnings;
  return parse(Source(name, text), warnings);
}

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { parsed(text); });
}

std::string warningsOf(const std::string& text) {
  Warnings warnings;
  parse(Source("absent/a.s", text), warnings);
  std::string all;
  for (const Diagnostic& warning : warnings) {
    all += std::to_string(warning.line) + ": " + warning.message + " (" + warning.hint + ")";
  }
  return all;
}

TEST(SText, TakesEverySpellingOfAnInstruction) {
  const Program plain = parsed("[A] X ← X - 1\nY ← Y + 1\nIF X ≠ 0 GOTO A");
  for (const char* text :
       {"a: x1 = x1 – 1\ny = y + 1\nif x =/= 0 go to a1",
        "[A₁]: X₁ <= X_1 − 1 ; down\nY++ // up\nIf X /= 0 goto [a] # again",
        "(A)\n\n\tX--\nY:=Y+1\nIF (X!=0) THEN GOTO (A)",
        "▶ [A_{1}] X_{1} ← X ∸ 1 (1)\n• Y1 <- Y + 1 (2)\nIF X > 0 GOTO A (3)",
        "[𝐴] 𝑋 ← 𝑋₁ − 𝟏\n𝒀 ← 𝑌 + 1\n𝐈𝐅 𝑋 ≠ 0 GOTO 𝐴", "[A] X--\nY++\nIF X \u0338= 0 GOTO A",
        "[A] X--\nY++\nIF X 6= 0 GOTO A",
        "{ a note }\n1. loop: X ← X -. 1\n2. Y ← Y + 1\n3. IF X <> 0 GOTO LOOP\nend:"}) {
    EXPECT_EQ(print(parsed(text)), print(plain)) << text;
  }
}

TEST(SText, PrintsPureSWithTheTextbooksNames) {
  const Program program =
      parsed("top: count ← count + 1\n[B] Z ← Z\nIF X2 = 0 GOTO top\nGOTO done");
  EXPECT_EQ(program.variables, (std::vector<std::string>{"X1", "X2", "Y", "Z1", "Z2", "COUNT"}));
  EXPECT_EQ(print(program),
            "[A] Z3 ← Z3 + 1\n"
            "[B] Z1 ← Z1\n"
            "    IF X2 ≠ 0 GOTO C\n"
            "    Z2 ← Z2 + 1\n"
            "    IF Z2 ≠ 0 GOTO A\n"
            "[C] Z2 ← Z2 + 1\n"
            "    IF Z2 ≠ 0 GOTO E\n");
  EXPECT_EQ(print(parsed("[E] IF X ≠ 0 GOTO EXIT")), "[E] IF X ≠ 0 GOTO E2\n");
}

TEST(SText, ReadsBackWhatItPrintsAndWrites) {
  for (const char* text : {"", "Y ← X1 × (X3 + 100)\n[E] IF Y < X2 GOTO E\nZ7 ← Z7"}) {
    const Program program = parsed(text);
    EXPECT_TRUE(parsed(print(program)) == program) << text;
    EXPECT_TRUE(fromJson(readJson, jsonOf(program)) == program) << text;
  }
  EXPECT_EQ(jsonOf(parsed("[B] X--\nIF X ≠ 0 GOTO E")),
            R"({"instructions": [{"op": "dec", "var": "X", "label": "B"}, )"
            R"({"op": "if_nonzero", "var": "X", "to": 3}]})"
            "\n");
  EXPECT_NE(inputErrorOf([] {
              fromJson(readJson,
                       R"({"instructions": [{"op": "if_nonzero", "var": "X", "to": 3}]})");
            }).find("label 3"),
            std::string::npos);
}

TEST(SText, NamesThePlaceAndCauseOfAFault) {
  EXPECT_EQ(errorIn("Y ← Y +\nX++"), "1:8: expected a variable or a number, but the line ends");
  EXPECT_EQ(errorIn("X++ Y++"),
            "1:5: expected the end of the line, but found 'Y' (S has one instruction a line)");
  EXPECT_TRUE(errorIn("Y ← X1 / X2").ends_with("(S has no division; DEFINE a function for it)"));
  EXPECT_NE(errorIn("Y ← X²").find("X × X for a square"), std::string::npos);
  EXPECT_EQ(errorIn("Y ← X)"), "1:6: expected the end of the line, but found ')'");
  EXPECT_TRUE(errorIn("Y ← X^2").starts_with("1:6: a power must be of two numbers"));
  EXPECT_TRUE(errorIn("Y ← 2^2^100").starts_with("1:6: this number takes more than"));
  EXPECT_EQ(errorIn("GOOT A"), "1:1: this is not an instruction (did you mean GOTO?)");
  EXPECT_EQ(errorIn("IF X GOTO A"), "1:6: expected '≠' or '!=', but found 'GOTO'");
  EXPECT_EQ(errorIn("Y ← X0"), "1:5: there is no X0: the first input is X1");
  EXPECT_EQ(errorIn("Y ← tims(X, X)"), "1:5: there is no function tims (did you mean times?)");
  EXPECT_EQ(errorIn("Y ← plus(X)"), "1:5: plus has 2 inputs, but is given 1");
  EXPECT_EQ(errorIn("DEFINE f\nY++"), "1:8: the definition of f has no END");
  EXPECT_EQ(errorIn("DEFINE f\nEND\nDEFINE F\nEND"), "3:8: F is defined twice");
}

TEST(SText, WarnsOfWhatLooksLikeASlip) {
  EXPECT_EQ(warningsOf("GOTO E\nGOTO E2\nGOTO done\nY++ ; Y = X + 1\nY++ ; add one"), "");
  EXPECT_EQ(warningsOf("[LOOP] X--\nIF X ≠ 0 GOTO LOPO"),
            "2: no instruction has the label LOPO, so this jump halts (did you mean LOOP, which "
            "nothing jumps to?)");
  EXPECT_EQ(warningsOf("[A] X--\n[A] Y++"),
            "2: the label A is repeated, and jumps go to the first ()");
  EXPECT_TRUE(warningsOf("Z++\nIF Z = 0 GOTO E").starts_with("2: this test never holds"));
  EXPECT_TRUE(warningsOf("X--; Y++").starts_with("1: ';' begins a comment"));
  EXPECT_TRUE(warningsOf("Y ← f(X)\nDEFINE f\nY ← X2\nEND").starts_with("1: f has 2 inputs"));
}

TEST(SText, TakesANumberAsAnExpression) {
  EXPECT_EQ(parsed("Y ← 10^30"), parsed("Y ← 1" + std::string(30, '0')));
  EXPECT_EQ(parsed("Y ← X ∙ 2^3^2 + (7 - 2×2)**(1+1)"), parsed("Y ← X × 512 + 9"));
  EXPECT_LT(parsed("Y ← 10^30").instructions.size(), 1000);
}

TEST(SText, WarnsOfAVariableThatIsNotTheOneMeant) {
  EXPECT_TRUE(warningsOf("Y ← Х").starts_with("1: Х is not the variable X: 'Х' (U+0425)"));
  EXPECT_TRUE(warningsOf("X++\nу ← X").starts_with("2: У is not the variable Y"));
  EXPECT_TRUE(warningsOf("Ζ2++").starts_with("1: Ζ2 is not the variable Z2"));
  EXPECT_NE(warningsOf("[A] X--\nGOTO А").find("another alphabet"), std::string::npos);
  EXPECT_EQ(warningsOf("Y ← N + 1"),
            "1: N is never set, so it is always 0 (the inputs are X1, X2, ...)");
  EXPECT_TRUE(warningsOf("DEFINE f(A)\nY ← X2\nEND").starts_with("2: X2 is never set"));
  EXPECT_EQ(warningsOf("Y ← Y + Z3 + X7 + n\nn++\na ← 1\nα ← a\nсумма ← α"), "");
}

TEST(SText, WarnsOfATestThatLostItsStroke) {
  for (const std::string text : {"[A] X--\nY++\nIF X ? 0 GOTO A", "[A] Y++\nX--\nIF X ? 0 GOTO A",
                                 "[B] IF X ? 0 GOTO A\nGOTO E\n[A] X--\nY++\nGOTO B"}) {
    const auto with = [&](const char* sign) {
      return warningsOf(std::string(text).replace(text.find('?'), 1, sign));
    };
    EXPECT_NE(with("=").find("lower X just when it is 0"), std::string::npos) << text;
    EXPECT_EQ(with("≠"), "") << text;
  }
  EXPECT_EQ(warningsOf("[A] IF X = 0 GOTO E\nX--\nGOTO A"), "");
  EXPECT_EQ(warningsOf("IF X = 0 GOTO A\nY++\n[A] X--"), "");
  for (const auto& sample : std::filesystem::directory_iterator("samples")) {
    if (sample.path().extension() != ".s") continue;
    Warnings warnings;
    parse(Source::fromFile(sample.path()), warnings);
    EXPECT_TRUE(warnings.empty()) << sample.path();
  }
}

TEST(SMacros, ShowACycle) {
  EXPECT_TRUE(errorIn("DEFINE f\nY ← g(X)\nEND\nDEFINE g\nY ← 1 + f(X)\nEND")
                  .starts_with("5:9: f calls itself: f → g → f"));
}

TEST(SMacros, AreFoundInTheFileThenBesideItThenBuiltIn) {
  const std::string folder = testing::TempDir() + "s-macros-" + std::to_string(getpid());
  std::filesystem::create_directories(folder);
  writeFile(folder + "/Times.S", "Y ← 100 + X2");
  writeFile(folder + "/one.s", "DEFINE one()\nY ← 1\nEND");
  writeFile(folder + "/loop.s", "Y ← loop(X)");
  const auto answer = [&](const std::string& text) {
    return toString(run(parsed(text, folder + "/a.s"), {}).value);
  };
  EXPECT_EQ(answer("Y ← times(2, 3) + one()"), "104");
  EXPECT_EQ(answer("Y ← times(2, 3)\nDEFINE times(A, B)\nY ← A\nEND"), "2");
  EXPECT_EQ(answer("Y ← plus(2 × 3, 1)"), "7");
  EXPECT_NE(inputErrorOf([&] { answer("Y ← loop(1)"); }).find("loop → loop"), std::string::npos);
  std::filesystem::remove_all(folder);
}

TEST(SMacros, HaveASizeLimit) {
  const auto doubling = [](int levels) {
    std::string text = "Y ← f" + std::to_string(levels) + "x()\nDEFINE f0x\nY++\nEND\n";
    for (int i = 1; i <= levels; ++i) {
      text += fmt::format("DEFINE f{0}x\nY ← f{1}x()\nY ← f{1}x()\nEND\n", i, i - 1);
    }
    return text;
  };
  EXPECT_EQ(errorIn(doubling(10)), "no error");
  EXPECT_EQ(errorIn(doubling(60)),
            "1:1: with this macro, the program expands to more than 4000000 instructions");
}

TEST(SText, LimitsNestingAndInputs) {
  const auto nested = [](std::size_t depth) {
    return "Y ← " + std::string(depth, '(') + "1" + std::string(depth, ')');
  };
  EXPECT_EQ(errorIn(nested(maxNesting)), "no error");
  EXPECT_EQ(errorIn(nested(maxNesting + 1)),
            "1:2005: this expression is nested more than 2000 deep");
  EXPECT_EQ(parsed("X100000++").inputCount, 100'000U);
  EXPECT_EQ(errorIn("X100001++"), "1:1: a program has at most 100000 inputs");
}

}  // namespace
}  // namespace ctchain::slang
