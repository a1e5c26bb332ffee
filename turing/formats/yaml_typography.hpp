// Undoes what web pages and word processors do to YAML.
#pragma once

#include "core/text/diagnostic.hpp"

namespace ctchain::turing {

/// The text with spaces for no-break spaces, and with straight quotes for curly ones that enclose a
/// scalar. It warns of those, since they could be symbols. Lines and columns stay as they are.
Source withoutTypography(const Source& source, Warnings& warnings);

}  // namespace ctchain::turing
