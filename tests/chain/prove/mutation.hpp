// Tests a prover on compiled programs with one command changed.
#pragma once

#include <gtest/gtest.h>

#include "chain/prove/translations.hpp"
#include "core/run/outcome.hpp"
#include "tests/random_counter_program.hpp"

namespace ctchain {

/// Changes one part of a command, or replaces it by another of the same program.
inline stack::Program withOneCommandChanged(stack::Program program, std::mt19937_64& random) {
  const std::size_t size = program.commands.size();
  stack::Command& command = program.commands[random() % size];
  const stack::Command before = command;
  if (random() % 2 == 0) {
    if (hasLabel(command.action)) command.to = idAt<flow::Label>(random() % size);
    if (command.number > 0) command.number = 1 + random() % 3;
    if (command.action == stack::Action::Push) command.constant = Natural(random() % 3);
    if (command.action == stack::Action::Do)
      command.op = idAt<theory::Operator>(random() % indexOf(theory::Operator::GreaterOrEqual));
  }
  if (command == before) command = program.commands[random() % size];
  return program;
}

}  // namespace ctchain

namespace ctchain::chain {

/// The value, or nothing. The programs are so small that a run which halts does so within budget.
template <class Value>
std::optional<Value> answerOf(const Result<Value>& result) {
  return result.outcome == Outcome::Value ? std::optional(result.value) : std::nullopt;
}

/// No change that `behavesAlike` catches may be proved.
template <class SourceProgram, class Target, class Alike>
void mutate(const SourceProgram& source, const Compiled<Target>& compiled, int count,
            int& different, Alike behavesAlike) {
  const Proof original = prove(source, compiled.program, compiled.map);
  ASSERT_TRUE(original.proved) << original.reason;
  ASSERT_TRUE(behavesAlike(compiled.program));
  std::mt19937_64 random(1);
  while (count > 0) {
    const Target changed = withOneCommandChanged(compiled.program, random);
    if (changed == compiled.program) continue;
    const bool proved = prove(source, changed, compiled.map).proved;
    const bool alike = behavesAlike(changed);
    EXPECT_TRUE(alike || !proved) << "change " << count;
    different += alike ? 0 : 1;
    --count;
  }
}

}  // namespace ctchain::chain
