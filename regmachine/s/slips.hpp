// Warnings of valid S that is unlikely to be what its writer meant.
#pragma once

#include "core/text/diagnostic.hpp"
#include "regmachine/s/macro_syntax.hpp"

namespace ctchain::slang {

/// The definition's jumps are resolved, and its variables still have the names that were typed.
void warnOfSlips(const Definition& definition, Warnings& warnings);

}  // namespace ctchain::slang
