// Reads LISP0 programs, expanding the sugar of report 6.3.
#pragma once

#include "core/text/source.hpp"
#include "lisp0/read_datum.hpp"
#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// Throws InputError.
Program parse(const Source& source);

}  // namespace ctchain::lisp0
