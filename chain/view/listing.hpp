// A program as the page lists it.
#pragma once

#include "chain/languages/program.hpp"
#include "core/json/json.hpp"

namespace ctchain::view {

/// Writes an object with "text", whether that is "whole", and "origins" as pairs of an origin and
/// how many instructions in a row have it. The text has one instruction a line, or is the user's
/// own, and then "ranges" has each expression's begin and end in UTF-16 code units.
void writeListing(JsonWriter& json, const chain::Program& program);

}  // namespace ctchain::view
