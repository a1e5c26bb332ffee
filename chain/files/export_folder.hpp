// Export folders: the programs on the way to a Turing machine, each as LEVEL.json.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chain/routes/levels.hpp"

namespace ctchain::chain {

bool isFolder(const std::string& path);
/// Makes the folder and those above it, if they are missing. Throws InputError.
void makeFolder(const std::string& path);

struct Exported {
  std::vector<std::string> written;
  /// What an earlier export had left, and would have been taken for part of this one.
  std::vector<std::string> removed;
  /// Why the lowest levels were left out, if they were.
  std::optional<Exhausted> shortfall;
};

/// Writes the levels as far as they fit the budget, and `report` as check.json. Throws InputError.
Exported writeExport(const std::string& folder, std::span<const Level> levels,
                     const std::optional<std::string>& report, const Settings& settings);

/// The levels from the first that is stored down to the Turing machine. Nothing is compiled, so the
/// lowest may be missing. Throws InputError.
std::vector<Level> loadExport(const std::string& folder, const Settings& settings,
                              std::vector<std::string>& warnings);

}  // namespace ctchain::chain
