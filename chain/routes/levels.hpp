// The programs along a route, as far as they can be had.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chain/routes/route.hpp"

namespace ctchain::chain {

struct Level {
  /// What tables and messages call it.
  std::string name;
  Program program;
  /// Why it is missing, if it is. `program` is then the last one that is not.
  std::optional<Exhausted> shortfall = {};
  /// What would have made one that is missing.
  const Translation* wanted = nullptr;

  const Language& language() const { return *(shortfall ? wanted->to : program.language); }
  /// Its name in JSON and in an export folder: that of its language, or of its construction.
  std::string_view kind() const {
    const Translation* maker = shortfall ? wanted : program.translation;
    return maker != nullptr ? maker->target() : program.language->name;
  }
};

/// `program` and its ancestors, from the first.
std::vector<Level> levelsOf(const Program& program);
/// The same, and then each level on `route`.
std::vector<Level> levelsAlong(const Program& program, const Route& route,
                               const Settings& settings);
/// Compiles the last level further. One that passes a limit is missing, and so are those after it.
void addLevels(std::vector<Level>& levels, const Route& route, const Settings& settings);
void addMissingLevel(std::vector<Level>& levels, const Translation& step, Exhausted shortfall);

/// Compiles the levels again if the inputs have symbols that the first must learn. Not for levels
/// that were stored.
void learnSymbols(std::vector<Level>& levels, std::span<const Inputs> inputs,
                  const Settings& settings);

/// Those before the first that is missing.
std::span<const Level> levelsAtHand(std::span<const Level> levels);

}  // namespace ctchain::chain
