// Reads stack commands.
#pragma once

#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

/// Throws InputError.
Program parse(const Source& source, Lines* lines = nullptr);

}  // namespace ctchain::stack
