#include "chain/prove/proof_report.hpp"

#include <gtest/gtest.h>

#include "chain/prove/parting.hpp"
#include "regmachine/simple/syntax.hpp"
#include "tests/chain/programs.hpp"

namespace ctchain::chain {
namespace {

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
  EXPECT_EQ(failure.parting.places[0].place, "a.rm:4:4, label 3");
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
            "a.rm:1:35");
  EXPECT_EQ(partingOf(programFrom("a.lm", "read X; A := X; B := (CONS A 'P); return B"),
                      programFrom("b.lm", "read X; A := 'NIL; B := (CONS A 'Q); return B"),
                      registerLanguage, lisp0::Datum()),
            "a.lm:1:17");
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

}  // namespace
}  // namespace ctchain::chain
