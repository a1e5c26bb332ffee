#include "chain/routes/levels.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ctchain::chain {
namespace {

std::string nameAfter(std::span<const Level> levels, const Language& language) {
  const auto hasName = [&](const Level& level) { return level.name == language.name; };
  return fmt::format("{}{}", language.name, std::ranges::any_of(levels, hasName) ? " again" : "");
}

}  // namespace

std::vector<Level> levelsOf(const Program& program) {
  std::vector<Level> levels;
  for (Program& ancestor : lineage(program)) {
    levels.push_back({nameAfter(levels, *ancestor.language), std::move(ancestor)});
  }
  return levels;
}

std::vector<Level> levelsAlong(const Program& program, const Route& route,
                               const Settings& settings) {
  std::vector<Level> levels = levelsOf(program);
  addLevels(levels, route, settings);
  return levels;
}

void addLevels(std::vector<Level>& levels, const Route& route, const Settings& settings) {
  for (const Translation* step : route) {
    if (const std::optional<Exhausted>& shortfall = levels.back().shortfall) {
      addMissingLevel(levels, *step->to, *shortfall);
      continue;
    }
    try {
      Program program = translate(levels.back().program, *step, settings);
      levels.push_back({nameAfter(levels, *step->to), std::move(program)});
    } catch (const Exhausted& error) {
      if (error.resource == Resource::Interrupt) throw;
      addMissingLevel(levels, *step->to, error);
    }
  }
}

void addMissingLevel(std::vector<Level>& levels, const Language& language, Exhausted shortfall) {
  levels.push_back(
      {nameAfter(levels, language), levels.back().program, std::move(shortfall), &language});
}

std::span<const Level> levelsAtHand(std::span<const Level> levels) {
  while (levels.back().shortfall) levels = levels.first(levels.size() - 1);
  return levels;
}

}  // namespace ctchain::chain
