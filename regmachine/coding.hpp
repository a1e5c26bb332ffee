// Lists as numbers (report 10.2).
#pragma once

#include <optional>

#include "core/natural/natural.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::regmachine {

/// An atom's name in the report's 36 symbols. No two names have the same spelling.
std::string spell(const std::string& name);

Natural encode(const lisp0::Datum& datum);
/// Gives nothing for a number that is the code of no datum.
std::optional<lisp0::Datum> decode(const Natural& code);

}  // namespace ctchain::regmachine
