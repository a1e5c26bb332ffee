// The URM, WHILE, μ-recursive functions and Minsky's spellings, as parts of the chain.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "chain/data/choices.hpp"
#include "chain/files/artifact.hpp"
#include "chain/prove/provers.hpp"
#include "chain/routes/route.hpp"
#include "regmachine/solver/model/thresholds.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"
#include "tests/random_counter_program.hpp"
#include "tests/same_run.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::chain {
namespace {

const Settings brief{.limits = {.seconds = 300}, .maxSteps = 20'000, .literal = true};

Program randomProgram(const Language& language, std::uint64_t index) {
  Choices choices(15, index);
  return programFrom("p" + std::string(language.extension), language.generate(choices));
}

Inputs inputsFor(const Program& program, std::uint64_t seed, std::uint32_t bound) {
  Choices choices(16, seed);
  Inputs inputs;
  while (inputs.size() < std::min<std::size_t>(arityOf(program).most, 3))
    inputs.emplace_back(Natural(choices.below(bound)));
  return inputs;
}

std::ptrdiff_t minimisationsIn(const Program& function) {
  return std::ranges::count(function.as<mu::Program>().expressions, mu::Form::Minimisation,
                            &mu::Expression::form);
}

TEST(Models, SolveLoopsWithTheValuesAndStepsOfALiteralRun) {
  for (const Language* language : {&urmLanguage, &whileLanguage, &muLanguage}) {
    int longRuns = 0;
    for (unsigned index = 0; index < 150; ++index) {
      const Program program = randomProgram(*language, index);
      const Inputs inputs = inputsFor(program, index, 30);
      const chain::Run literal = run(program, inputs, brief);
      if (literal.outcome == Outcome::Unknown) continue;
      const solver::LowThresholds low(index % solver::LowThresholds::choices);
      solver::thresholds.stepsBeforeSolving = 1 + index % 3;
      EXPECT_TRUE(isSameRun(run(program, inputs, patient), literal)) << toText(program);
      longRuns += literal.steps.count > 20 ? 1 : 0;
    }
    EXPECT_GT(longRuns, 15) << language->name;
  }
}

TEST(Models, KeepTheirAnswersWhenCompiled) {
  const std::pair<const Language*, const Language*> routes[] = {{&urmLanguage, &whileLanguage},
                                                                {&whileLanguage, &registerLanguage},
                                                                {&muLanguage, &registerLanguage},
                                                                {&simpleLanguage, &urmLanguage},
                                                                {&whileLanguage, &muLanguage}};
  for (const auto& [from, to] : routes) {
    int compared = 0;
    for (unsigned index = 0; index < (to == &muLanguage ? 12 : 60); ++index) {
      const Program source = randomProgram(*from, index);
      const Inputs inputs = inputsFor(source, index, 4);
      const chain::Run expected = run(source, inputs, brief);
      if (expected.outcome != Outcome::Value || expected.steps.count > 100) continue;
      const chain::Run found = run(compile(source, *to, patient), inputs, patient);
      EXPECT_TRUE(found.outcome == Outcome::Value && found.value == expected.value)
          << toText(source);
      ++compared;
    }
    EXPECT_GT(compared, 5) << from->name;
  }
}

TEST(NormalForm, HasOneLoopOrOneMinimisation) {
  const Program source = programFrom(
      "a.while",
      "WHILE x1 > 0 DO WHILE x2 > 0 DO x2 := x2 - 1; x0 := x0 + 2 END; x1 := x1 - 1 END");
  const Program looped =
      compile(compile(source, registerLanguage, patient), whileLanguage, patient);
  const auto isLoop = [](const whilelang::Command& command) {
    return isEnd(command.op) && command.op != whilelang::Op::EndIf;
  };
  EXPECT_EQ(std::ranges::count_if(looped.as<whilelang::Program>().commands, isLoop), 1);
  const Program function = compile(source, muLanguage, patient);
  EXPECT_EQ(minimisationsIn(function), 1);
  EXPECT_EQ(answerOn(programFrom("a.mu", toText(function)), {"2", "3"}), "6");
}

TEST(NormalForm, HasNoMinimisationForALoopProgramThatCannotFail) {
  const auto functionOf = [](const char* text) {
    return compile(programFrom("a.loop", text), muLanguage, patient);
  };
  const Program total = functionOf(
      "LOOP x1 DO IF x2 MOD 2 = 0 THEN x0 := x0 + x2 ELSE x0 := x0 + 1 END; x2 := x2 + 1 END");
  EXPECT_EQ(minimisationsIn(total), 0);
  EXPECT_EQ(answerOn(total, {"5"}), "8");
  const Program partial = functionOf("t := 6 DIV x1; x0 := 1");
  EXPECT_EQ(answerOn(partial, {"2"}), "1");
  EXPECT_NE(run(partial, {Natural(0)}, {.limits = {.seconds = 300}, .maxSteps = 1'000'000'000'000})
                .outcome,
            Outcome::Value);
}

/// No change to the target that alters an answer may be proved.
template <class Target, class Change>
void expectSoundProofs(const Language& from, const Language& to, Change change) {
  std::mt19937_64 random(1);
  int caught = 0;
  for (unsigned index = 0; index < 120; ++index) {
    const Program source = randomProgram(from, index / 4);
    Program target = compile(source, to, patient);
    const Proof proof = proveTranslation(target);
    ASSERT_TRUE(proof.proved) << proof.reason << "\n" << toText(source);
    target.syntax = std::make_shared<const std::any>(change(target.as<Target>(), random));
    const bool isProved = proveTranslation(target).proved;
    for (unsigned trial = 0; trial < 4; ++trial) {
      const Inputs inputs = inputsFor(source, trial, 4);
      const chain::Run expected = run(source, inputs, brief);
      if (expected.outcome != Outcome::Value || expected.steps.count > 100) continue;
      const chain::Run found = run(target, inputs, brief);
      if (found.outcome == Outcome::Value && found.value == expected.value) continue;
      EXPECT_FALSE(isProved) << toText(source) << toText(target);
      ++caught;
    }
  }
  EXPECT_GT(caught, 10) << from.name;
}

TEST(Models, AreNotProvedEqualToAChangedRegisterMachine) {
  for (const Language* from : {&urmLanguage, &whileLanguage})
    expectSoundProofs<regmachine::Program>(*from, registerLanguage,
                                           withOneCommandChanged<regmachine::Program>);
}

TEST(Models, AreNotProvedRightWhenChanged) {
  expectSoundProofs<urm::Program>(simpleLanguage, urmLanguage,
                                  [](urm::Program program, std::mt19937_64& random) {
                                    auto& all = program.instructions;
                                    all[random() % all.size()] = all[random() % all.size()];
                                    return program;
                                  });
  expectSoundProofs<whilelang::Program>(
      registerLanguage, whileLanguage, [](whilelang::Program program, std::mt19937_64& random) {
        std::vector<whilelang::Command*> assignments;
        for (whilelang::Command& command : program.commands) {
          if (command.op == whilelang::Op::Assign) assignments.push_back(&command);
        }
        whilelang::Command& changed = *assignments[random() % assignments.size()];
        const whilelang::Command& other = *assignments[random() % assignments.size()];
        if (random() % 2 == 0) {
          changed.variable = other.variable;
        } else {
          changed.value = other.value;
        }
        return program;
      });
}

TEST(Models, KeepExtraInputsOutOfACompiledUrmsRegisters) {
  const Program urm =
      compile(programFrom("a.srm", "read X; Y := Y + 1; return Y"), urmLanguage, patient);
  EXPECT_EQ(answerOn(programFrom("a.urm", toText(urm)), {"5", "9"}), "1");
}

TEST(Models, AreDrawnAsFlowCharts) {
  // Each arrow, as the texts of its ends with its own between them.
  const auto arrowsOf = [](const char* name, const char* text) {
    const Program program = programFrom(name, text);
    const figure::Figure chart = program.language->flowChart(program);
    std::set<std::string> arrows;
    for (const figure::Node& node : chart.nodes) {
      for (const figure::Edge& edge : node.edges)
        arrows.insert(node.text + "|" + edge.text + "|" + chart.nodes[edge.to].text);
    }
    return arrows;
  };
  const auto urm = arrowsOf("a.urm", "J(1, 2, 0) S(2) J(1, 1, 1)");
  for (const char* arrow : {"R1 = R2|yes|return R1", "R1 = R2|no|S(2)", "S(2)||R1 = R2"})
    EXPECT_TRUE(urm.contains(arrow)) << arrow;
  const auto loop = arrowsOf("a.loop", "LOOP x1 DO x0 := 7 END");
  for (const char* arrow : {"LOOP1 := X1||LOOP1 = 0", "LOOP1 = 0|yes|return X0",
                            "LOOP1 = 0|no|LOOP1 := LOOP1 - 1", "LOOP1 := LOOP1 - 1||X0 := 7"})
    EXPECT_TRUE(loop.contains(arrow)) << arrow;
}

TEST(Minsky, TakesItsInputsFromR1OnAndStartsAsItsFirstLineSays) {
  const std::string sum = "a: decjz r1 b\ninc r0\ndecjz r-1 a\nb: decjz r2 HALT\ninc r0\ngoto b";
  EXPECT_EQ(answerOn(programFrom("a.srm", sum), {"3"}), "3");
  const Program started = programFrom("a.srm", "registers 100 20 3\n" + sum);
  for (const Program& program :
       {started, programFrom("b.srm", toText(started)),
        programFrom("b.json", toJson(compile(started, turingLanguage, patient)))}) {
    EXPECT_EQ(answerOn(program, {}), "123");
    EXPECT_EQ(answerOn(program, {"40"}), "143");
    EXPECT_EQ(answerOn(program, {"40", "5", "7"}), "145");
  }
}

TEST(Minsky, MakesUpNoInputForARegisterThatOnlyServesToJump) {
  const Program twice = programFrom("a.srm", "a: decjz r1 halt; inc r0; inc r0; decjz r2 a");
  EXPECT_EQ(arityOf(twice).usual, 1);
  EXPECT_EQ(answerOn(twice, {"5", "1"}), "2");
}

TEST(Minsky, LabelsInstructionsByPositionIfNoneHasALabel) {
  EXPECT_EQ(answerOn(programFrom("a.srm", "R1- -> L1, L2\nR0+ -> L0\nHALT"), {"4"}), "4");
}

TEST(Minsky, HaltsAtAMissingLabelOnlyAfterAnArrow) {
  EXPECT_EQ(answerOn(programFrom("a.srm", "L0: R₁⁻ → L1, L9\nL1: R0+ -> L0"), {"4"}), "4");
  EXPECT_TRUE(inputErrorOf([] {
                programFrom("a.srm", "inc r0\ndecjz r1 L9");
              }).starts_with("2:10: no command has the label L9"));
  EXPECT_EQ(answerOn(programFrom("a.srm", "read n; inc n; inc n; return n"), {"4"}), "6");
}

TEST(Models, AWhileProgramWithNoExtensionIsNotTakenForS) {
  for (const char* text :
       {"x0 := x1 + 1", "x1 := x1 + 1; x0 := x1", "x2 := x1; LOOP x2 DO x0 := x0 + 1 END"})
    EXPECT_EQ(programFrom("answer.txt", text).language, &whileLanguage) << text;
  EXPECT_EQ(programFrom("answer.txt", "Y := X1; a copy").language, &sLanguage);
  EXPECT_EQ(programFrom("answer.txt", "read x1; x0 := x1 * 2; return x0").language,
            &registerLanguage);
}

}  // namespace
}  // namespace ctchain::chain
