// What is said of a run that gave no value.
#pragma once

#include <span>
#include <string>

#include "chain/cli/command.hpp"
#include "chain/languages/run.hpp"

namespace ctchain::cli {

Status statusOf(Outcome outcome);

/// The flag that raises a limit, in a phrase. Empty if no flag does.
std::string remedyFor(Resource resource);

/// Lines on why the lowest levels are missing, and what to do about it.
std::string describeShortfall(const Exhausted& shortfall);

/// Indented lines: the place, each that it came from, and the user's own line.
std::string describePlaces(std::span<const chain::Location> locations,
                           std::string_view first = "at");

/// The outcome and its reason, how far the run got, where it stood and what to do about it.
std::string describeEnding(const chain::RunReport& report);

}  // namespace ctchain::cli
