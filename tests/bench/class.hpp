// A class's worth of programs for `mark`.
#pragma once

#include <string>

#include "tests/bench/targets.hpp"

namespace ctchain::bench {

/// Writes 200 different S programs for the product, and marks them on 100 inputs. Of every twenty,
/// six are wrong, one is soon proved to loop on some inputs, and one loops in a way that only the
/// clock ends.
Work markClass(const std::string& ctchain, const std::string& folder);

}  // namespace ctchain::bench
