#include <gtest/gtest.h>

#include "tests/turing/helpers.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/write.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

Machine readText(const std::string& text, std::optional<Format> format = {}) {
  const Source source("machine", text);
  Warnings ignored;
  return readImported(source, format ? *format : detectFormat(source).value(), {}, ignored);
}

std::string resultOn(const Machine& machine, const std::string& input,
                     const Options& options = {.maxSteps = 20'000}) {
  Alphabet alphabet = machine.alphabet();
  const turing::Run ended = run(machine, parseTape(Source("tape", input), alphabet), options);
  if (ended.outcome != Outcome::Value) return "no value";
  const std::optional<Decision> decision = machine.decisionAt(*ended.place);
  return std::string(decision ? toString(*decision) : "halted");
}

// Also through every form that it can be written in.
void expectResult(const Machine& machine, const std::string& input, const std::string& expected) {
  EXPECT_EQ(resultOn(machine, input), expected);
  EXPECT_EQ(resultOn(programOf(print(machine.chart())), input), expected);
  for (const Format format : {Format::Morphett, Format::Yaml, Format::Jflap, Format::Ugarte}) {
    Warnings ignored;
    const std::string text = write(machine, format, {}, ignored);
    EXPECT_EQ(resultOn(readText(text, format), input), expected) << text;
  }
}

TEST(Acceptance, IsReadFromTheNamesOfStates) {
  const std::pair<std::string, std::string> names[] = {
      {"halt-accept", "accepted"}, {"accept", "accepted"},   {"q_accept", "accepted"},
      {"qAcc", "accepted"},        {"halt-yes", "accepted"}, {"halt-run-accepted", "accepted"},
      {"halt-reject", "rejected"}, {"REJECT", "rejected"},   {"halt-not-accepted", "rejected"},
      {"unaccepted", "rejected"},  {"halt", "halted"},       {"done", "halted"},
      {"accumulate", "halted"}};
  for (const auto& [name, result] : names) {
    SCOPED_TRACE(name);
    expectResult(readText("0 1 1 r " + name), "1", result);
    expectResult(
        readText("blank: _\nstart state: s\ntable:\n  s: {1: {R: " + name + "}}\n  " + name + ":"),
        "1", result);
  }
}

TEST(Acceptance, IsRefusedWhereverElseAMachineHalts) {
  const Machine both = readText("0 a a r halt-accept\n0 b b r halt\n0 c c r done");
  for (const char* input : {"b", "c", "1"}) expectResult(both, input, "rejected");
  const Machine onlyRejects = readText("0 a a r halt-reject\n0 b b r halt");
  expectResult(onlyRejects, "a", "rejected");
  expectResult(onlyRejects, "b", "accepted");
  expectResult(onlyRejects, "1", "rejected");
}

TEST(Acceptance, OfAStateWithRulesCountsOnlyIfItHaltsThere) {
  const Machine machine =
      readText("blank: _\nstart state: accept\ntable:\n  accept: {a: R, b: {R: other}}\n  other:");
  expectResult(machine, "aa", "accepted");
  expectResult(machine, "ab", "rejected");
  expectResult(readText("0 * * r acceptDigit\nacceptDigit 1 1 r halt"), "1", "halted");
  expectResult(readText("0 * * r accept\naccept * * r halt"), "1", "halted");
}

TEST(Acceptance, LeavesItsWordsFreeAsLabelsAndSymbols) {
  const Program program =
      programOf("Print accept; if accept goto reject else accept\naccept: accept\nreject: reject");
  EXPECT_EQ(resultOn(program, ""), "rejected");
}

TEST(Acceptance, OfRandomChartsIsThatOfTheLiteralEngine) {
  std::mt19937_64 random(2);
  int accepted = 0;
  int rejected = 0;
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    Program program = randomProgram(random, 2 + round % 2);
    for (Command& command : program.commands) {
      if (command == Command(Halt{}) && random() % 4 != 0)
        command = Halt{idAt<Decision>(random() % 2)};
    }
    const std::string input = std::string("1_11_111").substr(random() % 8);
    const std::string expected = resultOn(program, input, {.literal = true, .maxSteps = 2000});
    if (expected == "no value") continue;
    SCOPED_TRACE(print(program) + input);
    expectResult(program, input, expected);
    accepted += expected == "accepted" ? 1 : 0;
    rejected += expected == "rejected" ? 1 : 0;
  }
  EXPECT_GT(accepted, 20);
  EXPECT_GT(rejected, 20);
}

}  // namespace
}  // namespace ctchain::turing
