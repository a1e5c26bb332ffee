// Lists on a tape, much as they are printed: `(A,(B.C),())` is (A (B . C) NIL).
//
// An atom keeps its capital letters and digits, and has `%` and two hex digits for each other byte
// of its UTF-8, so one alphabet serves for all atoms. Each datum has one spelling.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "lisp0/datum.hpp"

namespace ctchain::turing::direct {

/// The most common first, as a machine tests for them in turn.
inline constexpr std::string_view dataCharacters = ",()1.ETAINOSRLDHC0UMFPGWYBVKXJQZ23456789%";

std::string spellName(std::string_view name);
/// Throws Exhausted if sharing makes the text too long.
std::string spell(const lisp0::Datum& datum);

/// A machine's first tape: the inputs with `#` between them.
std::string spellInputs(std::span<const lisp0::Datum> inputs);
/// The datum that `text` spells, if there is one.
std::optional<lisp0::Datum> readSpelling(std::string_view text);

}  // namespace ctchain::turing::direct
