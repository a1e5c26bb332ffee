#include "chain/routes/levels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/languages/turing.hpp"

namespace ctchain::chain {
namespace {

void add(std::vector<Level>& levels, Level level) {
  const bool isTaken = std::ranges::find(levels, level.kind(), &Level::name) != levels.end();
  level.name = fmt::format("{}{}", level.kind(), isTaken ? " again" : "");
  levels.push_back(std::move(level));
}

}  // namespace

std::vector<Level> levelsOf(const Program& program) {
  std::vector<Level> levels;
  for (Program& ancestor : lineage(program)) add(levels, {"", std::move(ancestor)});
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
      addMissingLevel(levels, *step, *shortfall);
      continue;
    }
    try {
      add(levels, {"", translate(levels.back().program, *step, settings)});
    } catch (const Exhausted& error) {
      if (error.resource == Resource::Interrupt) throw;
      addMissingLevel(levels, *step, error);
    }
  }
}

void addMissingLevel(std::vector<Level>& levels, const Translation& step, Exhausted shortfall) {
  add(levels, {"", levels.back().program, std::move(shortfall), &step});
}

void learnSymbols(std::vector<Level>& levels, std::span<const Inputs> inputs,
                  const Settings& settings) {
  Program source = levels.front().program;
  {
    const Budget budget = settings.budgetFor("reading the inputs");
    if (!learnSymbols(source, inputs)) return;
  }
  Route route;
  for (const Level& level : std::span(levels).subspan(1)) {
    route.push_back(level.shortfall ? level.wanted : level.program.translation);
  }
  levels = levelsAlong(source, route, settings);
}

std::span<const Level> levelsAtHand(std::span<const Level> levels) {
  while (levels.back().shortfall) levels = levels.first(levels.size() - 1);
  return levels;
}

}  // namespace ctchain::chain
