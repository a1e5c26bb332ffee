// The arithmetic that compiled functions stand on, in library.mu.
#pragma once

#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// Reads definitions that a compiler has written, after those of the library that they use.
/// Throws Exhausted if they are too many.
Program withLibrary(const std::string& text);

}  // namespace ctchain::mu
