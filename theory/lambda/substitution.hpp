// β and α reduction (report 3.2.2).
//
// A bound variable is an index, so substitution cannot capture one. Names are kept so that terms
// print as they were written, and α reduction keeps those names truthful.
#pragma once

#include <optional>

#include "theory/lambda/term.hpp"

namespace ctchain::lambda {

/// The body of `abstraction`, with `argument` for its parameter.
Term substitute(const Term& abstraction, const Term& argument);

/// If a name in `abstraction` would capture a variable of `argument`, gives `abstraction` with a
/// new name in place of that one. `binders` are around them both.
std::optional<Term> renameCapturing(const Term& abstraction, const Term& argument,
                                    const Binders& binders, Names& names);

}  // namespace ctchain::lambda
