// Reads the lines, labels and definitions of a file of S.
#pragma once

#include "core/text/diagnostic.hpp"
#include "regmachine/s/macro_syntax.hpp"

namespace ctchain::slang {

/// `source` must outlive the result. Throws InputError.
File parseFile(const Source& source, Warnings& warnings);

/// Adds a warning, unless there are already more than anyone will read.
void warn(Warnings& warnings, const Source& source, Span span, std::string message,
          std::string hint = {});

}  // namespace ctchain::slang
