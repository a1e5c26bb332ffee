// Reads a program of S, and expands its macros.
#pragma once

#include "core/text/diagnostic.hpp"
#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// A function that the text does not define is looked for in the folder of the source's name.
/// Throws InputError.
Program parse(const Source& source, Warnings& warnings, Lines* lines = nullptr);

}  // namespace ctchain::slang
