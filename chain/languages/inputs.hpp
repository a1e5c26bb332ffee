// Inputs as users write them: as arguments, in input lists, and in a program's example comments.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chain/data/settings.hpp"
#include "chain/languages/program.hpp"

namespace ctchain::chain {

/// An argument is a value, or `@PATH` for the value in a file. `name` is what messages call it.
Value readInput(const std::string& argument, const std::string& name, const Domain& domain,
                const Settings& settings);
/// Also requires that the program takes that many.
Inputs readInputs(std::span<const std::string> arguments, const Program& program,
                  const Settings& settings);

/// With neither member, *undefined* is expected.
struct Expected {
  std::optional<Value> value;
  std::optional<Decision> result = {};
};

struct Case {
  Inputs inputs;
  std::optional<Expected> expected;
};

/// One case a line: `INPUT... [=> ANSWER]`. Throws InputError.
/// Each must also suit `other`, if that is given.
std::vector<Case> readCases(const Source& source, const Program& program,
                            const Program* other = nullptr);

/// The cases in a program's `{ example: INPUT... => ANSWER }` comments. Throws InputError.
std::vector<Case> readExamples(const Program& program);

}  // namespace ctchain::chain
