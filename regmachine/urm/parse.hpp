// Reads the text of a URM program.
#pragma once

#include "core/text/diagnostic.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings);

}  // namespace ctchain::urm
