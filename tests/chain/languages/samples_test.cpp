#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "chain/files/load.hpp"
#include "chain/prove/proof_report.hpp"
#include "chain/prove/provers.hpp"
#include "chain/routes/route.hpp"

namespace ctchain::chain {
namespace {

std::vector<std::string> samplePrograms() {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator("samples")) {
    if (languageOfPath(entry.path().string()) != nullptr) paths.push_back(entry.path());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

class Sample : public testing::TestWithParam<std::string> {
 protected:
  // Sanitizers make a run many times slower, and time is for the benchmarks to judge.
  const Settings settings{.limits = {.seconds = 300}};
  Warnings warnings;
  const Program program = load(Source::fromFile(GetParam()), nullptr, warnings);
  const Program machine = compile(program, turingLanguage, settings);
};

TEST_P(Sample, GivesItsStatedAnswersAtEveryLevel) {
  EXPECT_TRUE(warnings.empty()) << toString(warnings.front());
  const std::vector<Case> examples = readExamples(program);
  ASSERT_FALSE(examples.empty()) << "a sample needs an { example: INPUT... => ANSWER } comment";
  for (const Case& example : examples) ASSERT_TRUE(example.expected);
  const CheckReport report = check(levelsOf(makePlain(machine, settings)), examples, 0, settings);
  EXPECT_EQ(report.verdict, Verdict::Agree) << toJson(report);
}

TEST_P(Sample, IsProvedWhereverTheProverCoversItsRoute) {
  for (const TranslationReport& step : proveRoute(levelsOf(machine), 0, settings).translations) {
    const bool isCovered = hasProver(*step.levels[1].program.translation);
    EXPECT_EQ(step.standing, isCovered ? Standing::Proved : Standing::Unproved) << step.reason;
  }
}

TEST_P(Sample, IsProvedOnTheDirectRouteIfItPassesTheListMachine) {
  for (const Program& level : lineage(machine)) {
    if (level.language != &listLanguage) continue;
    Settings direct = settings;
    direct.route = "direct";
    const Proof proof = proveTranslation(compile(level, turingLanguage, direct));
    EXPECT_TRUE(proof.proved) << proof.reason;
  }
}

TEST_P(Sample, IsKnownByItsContentAlone) {
  const Program unnamed =
      load(Source("samples/unnamed", program.source->text()), nullptr, warnings);
  EXPECT_EQ(unnamed.language->name, program.language->name);
}

INSTANTIATE_TEST_SUITE_P(Samples, Sample, testing::ValuesIn(samplePrograms()),
                         [](const auto& test) {
                           std::string name = std::filesystem::path(test.param).filename();
                           std::replace_if(
                               name.begin(), name.end(),
                               [](char byte) { return std::isalnum(byte) == 0; }, '_');
                           return name;
                         });

}  // namespace
}  // namespace ctchain::chain
