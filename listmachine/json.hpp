// A list machine program as JSON.
#pragma once

#include "core/json/json.hpp"
#include "listmachine/syntax.hpp"

namespace ctchain::listmachine {

/// Writes "inputs" and "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::listmachine
