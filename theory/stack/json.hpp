// Stack commands in JSON: "inputs" and "instructions".
#pragma once

#include "core/json/json.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

/// Writes the program's members into an object that is already open.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::stack
