// Reads LISP0 data (report 6.1), of any length and depth. Faults throw InputError.
#pragma once

#include <string_view>
#include <vector>

#include "core/text/scanner.hpp"
#include "core/text/source.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::lisp0 {

/// The one datum that `source` holds.
Datum parseDatum(const Source& source);
/// Reads one datum for another language's parser, and stops right after it.
Datum readDatum(Scanner& scanner);

/// Whether the reader takes `name` for the atom of just that name, so that it prints and reads
/// back.
bool isAtomName(std::string_view name);

}  // namespace ctchain::lisp0
