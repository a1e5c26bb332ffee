// Reads the text of a simple register machine program.
#pragma once

#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

/// Throws InputError.
Program parse(const Source& source, Lines* lines = nullptr);

}  // namespace ctchain::simple
