#include "chain/fuzz/campaign.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "chain/data/choices.hpp"
#include "regmachine/full/syntax.hpp"
#include "tests/chain/programs.hpp"

namespace ctchain::chain {
namespace {

TEST(Fuzz, FindsNothingInAShortCampaign) {
  const CampaignReport report = runCampaign({.seed = 1, .count = 60}, patient);
  for (const Failure& failure : report.failures)
    ADD_FAILURE() << failure.finding.problem << "\n" << failure.program;
  for (const auto& [language, tally] : report.tallies)
    EXPECT_GT(tally.programs, 0) << language->name;
}

TEST(Fuzz, FindsAndShrinksAPlantedCompilerFault) {
  const auto swapPairs = [](Program& compiled) {
    if (compiled.language != &registerLanguage) return;
    alter<regmachine::Program>(compiled, [](std::vector<regmachine::Command>& commands) {
      for (regmachine::Command& command : commands) {
        auto* assign = std::get_if<regmachine::Assign>(&command);
        if (assign == nullptr || !assign->value.isOperation()) continue;
        if (assign->value.op != regmachine::Operator::Pair) continue;
        std::swap(assign->value.operands[0], assign->value.operands[1]);
      }
    });
  };
  const CampaignReport report = runCampaign(
      {.seed = 1, .count = 6, .language = &lisp0Language, .tamper = swapPairs}, patient);
  ASSERT_FALSE(report.failures.empty());
  const Failure& failure = *std::min_element(
      report.failures.begin(), report.failures.end(),
      [](const Failure& a, const Failure& b) { return a.program.size() < b.program.size(); });
  EXPECT_EQ(failure.finding.fault, Fault::Disagreement);
  EXPECT_LE(failure.program.size(), 60) << failure.program;
  EXPECT_LE(failure.finding.inputs.at(0).size(), 10) << failure.finding.inputs.at(0);
  Choices original(1, failure.number);
  EXPECT_LT(failure.program.size(), lisp0Language.generate(original).size());
}

}  // namespace
}  // namespace ctchain::chain
