#include "chain/cli/endings.hpp"

#include <fmt/core.h>

#include "chain/data/words.hpp"

namespace ctchain::cli {

Status statusOf(Outcome outcome) {
  if (outcome == Outcome::Value) return Status::Success;
  return outcome == Outcome::Undefined ? Status::Undefined : Status::Unknown;
}

std::string remedyFor(Resource resource) {
  switch (resource) {
    case Resource::Time: return "--timeout SECONDS raises the limit, and 0 lifts it";
    case Resource::Memory: return "--memory MIB raises the limit, and 0 lifts it";
    case Resource::Steps: return "--steps N raises the limit, and 0 lifts it";
    default: return "";
  }
}

std::string describeShortfall(const Exhausted& shortfall) {
  const std::string remedy = remedyFor(shortfall.resource);
  return fmt::format("the lowest levels are left out: {}\n{}", shortfall.what(),
                     remedy.empty() ? "" : "hint: " + remedy + "\n");
}

std::string describePlaces(std::span<const chain::Location> locations, std::string_view first) {
  std::string text;
  for (const chain::Location& location : locations) {
    text += fmt::format("  {} {} {}\n{}", text.empty() ? first : "from", location.level,
                        location.place, location.excerpt);
    if (!text.ends_with('\n')) text += '\n';
  }
  return text;
}

std::string describeEnding(const chain::RunReport& report) {
  std::string text = fmt::format("{}: {}\n", chain::toString(report.outcome), report.reason);
  const bool isUnknown = report.outcome == Outcome::Unknown;
  if (isUnknown && report.resource != Resource::Steps && report.steps != Steps{}) {
    text += fmt::format("  it had taken {} steps\n", chain::grouped(report.steps));
  }
  // A budget can end inside a solved loop, where a run has no one place.
  text += describePlaces(report.where, isUnknown ? "last seen at" : "at");
  const std::string remedy = isUnknown ? remedyFor(report.resource) : "";
  return remedy.empty() ? text : fmt::format("{}hint: {}\n", text, remedy);
}

}  // namespace ctchain::cli
