// Programs and inputs from text, for the tests of chain/.
#pragma once

#include <string>
#include <vector>

#include "chain/files/load.hpp"
#include "chain/languages/inputs.hpp"
#include "chain/languages/run.hpp"

namespace ctchain::chain {

inline const Settings patient{.limits = {.seconds = 300}};

inline constexpr const char* swapText = "((DEFINE SWAP(X) = (CONS (TAIL X) (HEAD X))))";

/// The name's extension gives the language.
inline Program programFrom(const std::string& name, const std::string& text) {
  Warnings ignored;
  return load(Source(name, text), nullptr, ignored);
}

/// The value, or the outcome.
inline std::string answerOn(const Program& program, const std::vector<std::string>& arguments) {
  const Run result = run(program, readInputs(arguments, program, patient), patient);
  return result.outcome == Outcome::Value ? toString(result.value)
                                          : std::string(toString(result.outcome));
}

/// Tampers with the commands of a flow chart.
template <class Chart, class Change>
void alter(Program& program, Change change) {
  Chart chart = program.as<Chart>();
  change(chart.commands);
  program.syntax = std::make_shared<const std::any>(std::move(chart));
}

}  // namespace ctchain::chain
