// Reads the text of a LOOP, WHILE or GOTO program.
#pragma once

#include "core/text/diagnostic.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings);

}  // namespace ctchain::whilelang
