// Programs in the notations of lecture notes, and the report's constructions as it gives them.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "chain/data/choices.hpp"
#include "chain/files/artifact.hpp"
#include "chain/reduce/reduce.hpp"
#include "chain/routes/route.hpp"
#include "tests/chain/programs.hpp"
#include "theory/pcp/parse.hpp"
#include "theory/pcp/print.hpp"

namespace ctchain::chain {
namespace {

std::string plain(const std::string& name, const std::string& text) {
  return toText(programFrom(name, text));
}

std::string faultIn(const std::string& name, const std::string& text) {
  try {
    return "read as " + plain(name, text);
  } catch (const InputError& error) {
    const Diagnostic& fault = error.diagnostic;
    return fmt::format("{}:{}: {} ({})", fault.line, fault.column, fault.message, fault.hint);
  }
}

TEST(AsPrinted, AListingMeansTheSameInEveryNotation) {
  const std::string listing = plain("a.s", "[B2] X1 ← X1 - 1\nY ← Y + X2\nIF X1 ≠ 0 GOTO B2");
  for (
      const char* text : {
          "[B2] X1 ← X1 − 1 Y ← Y + X2 IF X1 ≠ 0 GOTO B2",
          "[B2] X1 ← X1 − 1 (1) Y ← Y + X2 (2) IF X1 ≠ 0 GOTO B2 (3)",
          R"(```
[B2] $X_1 \gets X_1 - 1$
$$Y \leftarrow Y+X_{2}$$
IF $X_1 \ne 0$ GOTO $B_2$
```)",
          R"(\[ \begin{array}{ll} [B_2] & X_1 \leftarrow X_1~\dot{-}~1 \\[2pt] & Y \leftarrow Y + X_2 \\
              & \textbf{if } X_1 \not= 0 \textbf{ goto } B_{2} \\ \end{array} \])",
          "[B<sub>2</sub>] X<sub>1</sub> &lt;- X1 - 1<br>Y ← Y + X2 <b>IF</b> X1 ≠ 0 GOTO B2",
      }) {
    EXPECT_EQ(plain("a.s", text), listing) << text;
  }
  EXPECT_EQ(plain("a.eq", R"($$\text{p}(x_{1}, x_{2}) = \underline{\text{if}}\ x_1 \leq 2 \\
                             \text{ then } x_2^{x_1 + 1} \text{ else } 3 \cdot x_2$$)"),
            plain("a.eq", "p(x_1, x_2) = if x_1 <= 2 then x_2 ^ (x_1 + 1) else 3 * x_2"));
  EXPECT_EQ(plain("a.rm", "read x_{1}; x_{2} := 5; return x_{1}"),
            plain("a.rm", "read x_1; x_2 := 5; return x_1"));
  EXPECT_EQ(answerOn(programFrom("a.lam", R"(\overbrace{(\lambda x . x \times x)}^{M} 7)"), {}),
            "49");
}

TEST(AsPrinted, MarkupInACommentIsAComment) {
  EXPECT_EQ(plain("a.rm", R"(read x; { gives $x \cdot 2$ } return x + x)"),
            plain("a.rm", "read x; return x + x"));
  EXPECT_EQ(answerOn(programFrom("a.tm", "Print $; if $ then Print 1; Left; halt"), {}), "1");
}

TEST(AsPrinted, WhatIsNoProgramIsToldWhyAtItsOwnColumn) {
  EXPECT_TRUE(faultIn("a.s", "$Y \\leftarrow X$\n$Y \\leftarrow Y + ) $").starts_with("2:19: "));
  EXPECT_NE(faultIn("a.s", "Y ← X\n  ⋮\nY ← Y").find("left out"), std::string::npos);
  EXPECT_NE(faultIn("a.s", R"($Y \leftarrow \cdots$)").find("left out"), std::string::npos);
  EXPECT_NE(faultIn("a.s", R"($Z_{m+1} \leftarrow X$)").find("in a scheme"), std::string::npos);
  EXPECT_NE(faultIn("a.s", R"($Y \leftarrow \sqrt{X}$)").find("command \\sqrt"), std::string::npos);
  EXPECT_NE(faultIn("a.lisp0", "((DEFINE F(x) =  {takes a\n(LET (a . b) = x IN  {pair}}\n b)))")
                .find("begins on line 1 runs on to line 2"),
            std::string::npos);
  EXPECT_NE(faultIn("a.rm", "X := Y * 2 = X := Y + Y").find("what a macro stands for"),
            std::string::npos);
  EXPECT_NE(faultIn("a.tm", "Left² = Left; Left").find("what a macro stands for"),
            std::string::npos);
  EXPECT_NE(faultIn("a.s", "Y ← 0 Zk+2 ← X").find("in a scheme"), std::string::npos);
  EXPECT_NE(faultIn("a.s", "This one doubles its input: Y ← X + X").find("a sentence"),
            std::string::npos);
  for (const char* remark : {"Y ← X Note: y = 3", "Y ← X [A]\nGOTO A"})
    EXPECT_TRUE(faultIn("a.s", remark).starts_with("1:7: expected the end of the line")) << remark;
  EXPECT_NE(faultIn("a.tm", "Shift^i; halt").find("a power must be a number"), std::string::npos);
  EXPECT_NE(faultIn("a.tm", "Shift^99999999999999999999").find("more than"), std::string::npos);
}

TEST(AsPrinted, APrimeMakesAnotherVariableAtEveryLevel) {
  const Program program = programFrom("a.s", "V ← 1 V′ ← X V'' ← 100 X′ ← 7 Y ← V + V ′ + V″ + X");
  EXPECT_EQ(answerOn(program, {"10"}), "121");
  EXPECT_EQ(answerOn(programFrom("a.json", toJson(program)), {"10"}), "121");
  EXPECT_EQ(
      answerOn(programFrom("a.srm", toText(compile(program, simpleLanguage, patient))), {"10"}),
      "121");
}

TEST(AsPrinted, TuringMacrosHavePowers) {
  EXPECT_EQ(
      plain("a.tm", "[Shift², Left(*)^2]; Right⁰; Left^{2}; halt"),
      plain("a.tm",
            "Print 1; Right(*); Left; Print *; Right; Print 1; Right(*); Left; Print *; Right;"
            "Left(*); Left(*); Left; Left; halt"));
  EXPECT_EQ(plain("a.tm", "Right¹²; halt"), plain("a.tm", "Right^12; halt"));
}

TEST(AsPrinted, AListMachineTestsWithARelation) {
  const Program program = programFrom("a.lm",
                                      "read x; if x = NIL then return 'NONE; if ((HEAD x) ≠ 'A) "
                                      "then return 'OTHER; return (x = '(A))");
  EXPECT_EQ(answerOn(program, {"NIL"}), "NONE");
  EXPECT_EQ(answerOn(program, {"(B)"}), "OTHER");
  EXPECT_EQ(answerOn(program, {"(A)"}), "T");
  EXPECT_EQ(answerOn(program, {"(A B)"}), "NIL");
}

TEST(AsPrinted, StackCommandsMayHaveAColumnOfRemarks) {
  const std::string commands = plain("a.stk", "push(6); push(7); do - *; returntop.");
  EXPECT_EQ(
      plain("a.stk",
            "1: push(6)   push six\n2: push(7)\tgoto work\n3: do-*   } now\n4: returntop  done"),
      commands);
  EXPECT_EQ(plain("a.stk", "1: push(6)   push(7)\n3: do-*   returntop"), commands);
}

TEST(AsPrinted, ACorrespondenceProblemMayBeATable) {
  const auto pairsIn = [](const std::string& text) {
    Warnings ignored;
    return pcp::print(pcp::parse(Source("a.pcp", text), ignored));
  };
  EXPECT_EQ(pairsIn("i 1 2\nx aab b\ny a abb"), pairsIn("aab a\nb abb"));
  EXPECT_EQ(pairsIn("3.\t$i$\t1\t2\n\t$x_i$\t$a^2b$\t$b$\n\t$y_i$\t$a$\t$ab^{2}$\n"),
            pairsIn("aab a\nb abb"));
  EXPECT_THROW(pairsIn("i 1 2\nx aab b\ny a"), InputError);
}

// Runs random programs of a language in two ways, and counts the answers that could be compared.
template <class Other>
std::size_t compareOnRandomPrograms(const Language& language, std::size_t count,
                                    const Other& other) {
  Settings settings = patient;
  settings.maxSteps = 2'000;
  settings.literal = true;
  std::size_t compared = 0;
  for (std::size_t index = 0; index < count; ++index) {
    Choices choices(1, index);
    const Program program =
        programFrom("a" + std::string(language.extension), language.generate(choices));
    Inputs inputs;
    while (inputs.size() < arityOf(program).usual) inputs.emplace_back(Natural(choices.below(4)));
    const Run expected = run(program, inputs, settings);
    if (expected.outcome != Outcome::Value) continue;
    const std::optional<Run> got = other(program, inputs);
    if (!got || (got->outcome == Outcome::Unknown && got->resource == Resource::Steps)) continue;
    EXPECT_EQ(got->outcome, Outcome::Value) << program.source->text() << got->reason;
    EXPECT_EQ(toString(got->value), toString(expected.value)) << program.source->text();
    ++compared;
  }
  return compared;
}

Settings briefly() {
  Settings settings = patient;
  settings.maxSteps = 200'000;
  settings.literal = true;
  settings.asInReport = true;
  return settings;
}

TEST(AsInReport, KeepsEveryOperatorWhereverItsTargetIs) {
  std::vector<std::string> commands;
  for (const char* operands : {"x {} y", "y {} x", "x {} x", "y {} z", "x {} 1", "2 {} (x + y)"}) {
    const auto with = [&](const char* op) { return fmt::format(fmt::runtime(operands), op); };
    for (const char* op : {"+", "-", "*", "DIV", "MOD", "**"})
      commands.push_back("x := " + with(op));
    for (const char* op : {"=", "≠", "<", "≤", ">", "≥"})
      commands.push_back("if " + with(op) + " then z := z + 1");
  }
  for (const char* value :
       {"x", "y", "3", "pair(x, y)", "pair(y, x)", "first(x)", "second(x)", "first(y)"})
    commands.push_back(std::string("x := ") + value);
  Settings settings = briefly();
  settings.maxSteps = 0;
  for (const std::string& command : commands) {
    const Program source =
        programFrom("a.rm", "read x, y; z := 2;" + command + "; return (x * 5 + y) * 4 + z");
    const Program target = compile(source, simpleLanguage, settings);
    for (const auto& [x, y] : {std::pair(0, 0), {0, 2}, {1, 1}, {2, 0}, {3, 2}, {4, 2}}) {
      const Inputs inputs = {Natural(x), Natural(y)};
      const auto expected = run(source, inputs, settings);
      const auto got = run(target, inputs, settings);
      EXPECT_EQ(got.outcome, expected.outcome) << command << " on " << x << ", " << y;
      EXPECT_EQ(toString(got.value), toString(expected.value))
          << command << " on " << x << ", " << y;
    }
  }
}

TEST(AsInReport, GivesTheCommandsOfTheTableInSection11) {
  const Program source = programFrom(
      "a.srm",
      "read x, y, z; top: y := y + 1; y := y - 1; if y = 0 goto top else out; out: return z");
  EXPECT_EQ(toText(compile(source, turingLanguage, briefly())), plain("a.tm", R"(read x, y, z;
              top: Shift²; Left; Print 1; Left(*)²;
              Right(*); Right; if * then Left(*)² else [Shift²; Left(*)⁴];
              Right(*); Right; if * then [Left; Left(*); goto top] else [Left; Left(*); goto out];
              out: Right(*)²; halt)"));
}

TEST(AsInReport, AgreesOnRandomSimpleMachines) {
  const auto onTape = [](const Program& program, const Inputs& inputs) {
    return run(compile(program, turingLanguage, briefly()), inputs, briefly());
  };
  EXPECT_GT(compareOnRandomPrograms(simpleLanguage, 100, onTape), 30);
}

TEST(Equations, GiveByNameByNeedAndOnOneStackWhatTheyGiveByValue) {
  for (const lambda::Strategy strategy : {lambda::Strategy::ByName, lambda::Strategy::ByNeed}) {
    const auto lazily = [&](const Program& program, const Inputs& inputs) {
      Settings settings = briefly();
      settings.equationStrategy = strategy;
      return run(program, inputs, settings);
    };
    EXPECT_GT(compareOnRandomPrograms(equationsLanguage, 150, lazily), 30);
  }
  const auto onOneStack = [](const Program& program, const Inputs& inputs) {
    Settings settings = briefly();
    settings.singleStack = true;
    return run(compile(program, stackLanguage, settings), inputs, settings);
  };
  EXPECT_GT(compareOnRandomPrograms(equationsLanguage, 150, onOneStack), 30);
}

TEST(Equations, EvaluateAnArgumentAsOftenAsTheStrategySays) {
  const auto runBy = [](lambda::Strategy strategy, const std::string& text) {
    Settings settings = briefly();
    settings.equationStrategy = strategy;
    return run(programFrom("a.eq", text), {Natural(1)}, settings);
  };
  // The call and the two sums take 1 + 5 steps, and each evaluation of the argument 3.
  const std::string thrice = "f(x) = g(x + 1, f(x))\ng(a, b) = a + a + a";
  EXPECT_EQ(runBy(lambda::Strategy::ByName, thrice).steps.count, 6 + 3 * 3);
  EXPECT_EQ(runBy(lambda::Strategy::ByNeed, thrice).steps.count, 6 + 3);
  EXPECT_EQ(runBy(lambda::Strategy::ByValue, thrice).outcome, Outcome::Undefined);
  EXPECT_EQ(runBy(lambda::Strategy::ByName, "f(x) = 1 + f(x)").reason,
            "never halts: f(1) leads to the same call again");
  // A call inside the argument of an equal one is no repeat.
  EXPECT_EQ(toString(runBy(lambda::Strategy::ByName, "f(x) = g(g(x))\ng(a) = a + a").value), "4");
}

TEST(SingleStack, SaysUnknownWhereThreeStacksAreNeeded) {
  Settings settings = briefly();
  settings.singleStack = true;
  const Program buried = programFrom("a.stk", "push(1); makeframe(0); returntop");
  EXPECT_EQ(answerOn(buried, {}), "1");
  EXPECT_EQ(run(buried, {}, settings).reason, "one stack cannot do this: there is no value on top");
  EXPECT_EQ(run(buried, {}, settings).outcome, Outcome::Unknown);
  EXPECT_EQ(run(programFrom("a.stk", "push(false); falsejump(1)"), {}, settings).outcome,
            Outcome::Undefined);
}

TEST(SelfHalting, DecidesMembershipInEmptyAllAndEqual) {
  const Program halting = programFrom("a.lisp0", "((DEFINE P(X) = (HEAD X)))");
  const Program looping = programFrom("a.lisp0", "((DEFINE P(X) = (P X)))");
  const auto says = [](HaltingSet set, const Program& program, const std::string& ending) {
    return reduceSelfHalting(set, program, true, patient).findings.back().ends_with(ending);
  };
  EXPECT_TRUE(says(HaltingSet::Empty, halting, "is not in EMPTY"));
  EXPECT_TRUE(says(HaltingSet::Empty, looping, "is in EMPTY"));
  EXPECT_TRUE(says(HaltingSet::All, halting, "is in ALL"));
  EXPECT_TRUE(says(HaltingSet::All, looping, "is not in ALL"));
  EXPECT_TRUE(says(HaltingSet::Equal, halting, "is in EQUAL"));
  EXPECT_TRUE(says(HaltingSet::Equal, looping, "is not in EQUAL"));

  const std::string pair = reduceSelfHalting(HaltingSet::Equal, halting, false, patient).text;
  for (const char* part : {"(HEAD X)", "(HEAD (TAIL X))"}) {
    const Program pick = programFrom("a.lisp0", fmt::format("((DEFINE F(X) = {}))", part));
    EXPECT_EQ(answerOn(programFrom("a.lisp0", answerOn(pick, {pair})), {"(A B)"}), "T");
  }
}

}  // namespace
}  // namespace ctchain::chain
