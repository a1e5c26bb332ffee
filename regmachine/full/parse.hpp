// Reads the text of a register machine program.
#pragma once

#include "core/text/diagnostic.hpp"
#include "core/text/source.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings);
/// Drops the warnings.
Program parse(const Source& source);

}  // namespace ctchain::regmachine
