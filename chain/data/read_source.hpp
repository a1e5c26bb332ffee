#pragma once

#include <string>

#include "chain/data/settings.hpp"
#include "core/text/source.hpp"

namespace ctchain::chain {

/// Reads a file within the limit on memory. To wait for a pipe does not count against the time.
inline Source readSource(const std::string& path, const Settings& settings) {
  const Budget budget({.seconds = 0, .mebibytes = settings.limits.mebibytes});
  return Source::fromFile(path);
}

}  // namespace ctchain::chain
