#include "chain/cli/execute.hpp"
#include "core/platform/terminal.hpp"
#include "core/run/budget.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): any other exception is a bug, and should abort
int main(int count, char** words) {
  ctchain::platform::handleSignals([] { ctchain::setInterrupted(true); });
  return static_cast<int>(ctchain::cli::execute({words + 1, words + count}));
}
