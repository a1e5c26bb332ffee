// A fixture that reads machines as the commands do, and runs them.
#pragma once

#include <gtest/gtest.h>

#include "tests/input_error.hpp"
#include "tests/turing/helpers.hpp"
#include "turing/formats/read.hpp"
#include "turing/multitape/run.hpp"

namespace ctchain::turing {

/// `STATE STEPS TAPE|TAPE...`, after `+` if it accepts and `-` if it rejects.
inline std::string endingOf(const Machine& machine, const std::string& input) {
  const auto signOf = [](std::optional<Decision> result) -> std::string {
    return !result ? "" : result == Decision::Accepted ? "+" : "-";
  };
  Alphabet alphabet = machine.alphabet();
  const Tape tape =
      parseTape(Source("tape", input), alphabet, machine.conventions().starMarksHead());
  if (machine.multitape() == nullptr) {
    const Run ended = run(machine, tape, {.maxSteps = 10'000});
    if (ended.outcome != Outcome::Value) return "no value";
    return signOf(machine.decisionAt(*ended.place)) + answerOf(machine, input);
  }
  const MultiRun ended = run(*machine.multitape(), {tape}, {.maxSteps = 12});
  if (ended.outcome != Outcome::Value) return "no value";
  std::string text =
      signOf(ended.result) + machine.nameOf(*ended.place) + " " + toString(ended.steps);
  for (const Tape& each : ended.value) {
    text += (&each == ended.value.data() ? " " : "|") + printTape(each, alphabet);
  }
  return text;
}

class Reading : public testing::Test {
 protected:
  Machine read(const std::string& text) {
    const Source source("machine", text);
    warnings.clear();
    return readImported(source, detectFormat(source, options).value(), options, warnings);
  }
  std::string runOn(const std::string& text, const std::string& input) {
    return answerOf(read(text), input);
  }
  std::string endOn(const std::string& text, const std::string& input) {
    return endingOf(read(text), input);
  }
  std::string errorIn(const std::string& text) {
    return inputErrorOf([&] { read(text); });
  }
  void expectRefusal(const std::string& text, const std::string& cause) {
    EXPECT_NE(errorIn(text).find(cause), std::string::npos) << errorIn(text) << "\n" << text;
  }
  std::string warned() const {
    std::string text;
    for (const Diagnostic& warning : warnings) {
      text += std::to_string(warning.line) + ": " + warning.message + "\n";
    }
    return text;
  }

  ReadOptions options;
  Warnings warnings;
};

}  // namespace ctchain::turing
