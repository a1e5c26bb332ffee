// What the fuzzers ask of whatever a reader accepts.
#pragma once

#include <functional>
#include <string>

#include "chain/languages/program.hpp"

namespace ctchain::fuzz {

/// Runs `body` under a small budget. It may refuse its input, or run out.
void tolerate(const std::function<void()>& body);

/// Aborts unless `reread`, which may only run out of budget, gives `printed` again.
void requireStable(const std::string& printed, const std::function<std::string()>& reread);

/// The program must read back from its text and its JSON, run, and compile.
void exercise(const chain::Program& program);

}  // namespace ctchain::fuzz
