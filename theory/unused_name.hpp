// Names for what a construction adds to a user's program.
#pragma once

#include <cstddef>
#include <set>
#include <string>

namespace ctchain::theory {

/// The first of `stem`, `stem1`, `stem2`, ... that is not taken.
inline std::string unusedName(const std::string& stem, const std::set<std::string>& taken) {
  std::string name = stem;
  for (std::size_t number = 1; taken.contains(name); ++number) name = stem + std::to_string(number);
  return name;
}

}  // namespace ctchain::theory
