// Export folders: the programs on the way to a Turing machine, each as LEVEL.json.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

bool isFolder(const std::string& path);
/// Makes the folder and those above it, if they are missing. Throws InputError.
void makeFolder(const std::string& path);

struct Exported {
  std::vector<std::string> written;
  /// What an earlier export had left, and would have been taken for part of this one.
  std::vector<std::string> removed;
};

/// Writes `machine` and its ancestors, and `report` as check.json. Throws InputError.
Exported writeExport(const std::string& folder, const Program& machine,
                     const std::optional<std::string>& report, const Settings& settings);

/// The stored Turing machine, with the other stored programs as its ancestors. Nothing is compiled.
/// Throws InputError.
Program loadExport(const std::string& folder, const Settings& settings,
                   std::vector<std::string>& warnings);

}  // namespace ctchain::chain
