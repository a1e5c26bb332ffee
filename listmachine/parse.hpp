// Reads the text of a list machine program.
#pragma once

#include "core/text/diagnostic.hpp"
#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "listmachine/syntax.hpp"

namespace ctchain::listmachine {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings, Lines* lines = nullptr);
/// Drops the warnings.
Program parse(const Source& source);

}  // namespace ctchain::listmachine
