// What `check` shows.
#pragma once

#include <span>
#include <string>

#include "chain/check/check.hpp"
#include "chain/cli/command.hpp"

namespace ctchain::cli {

/// Values in a report that is only shown need be no longer than this.
inline constexpr std::size_t shownWidth = 400;

Status statusOf(chain::Verdict verdict);
/// For commands that write a file, and check on the way. A single level is no failure of theirs.
Status statusAfterWriting(const chain::CaseReport& report);

/// One row for each level, and below them the verdict.
std::string showCase(const chain::CaseReport& report, std::span<const chain::Level> levels);

/// That for a single case. For several, one row for each, failures first, and the worst in full.
std::string showCheck(const chain::CheckReport& report);

}  // namespace ctchain::cli
