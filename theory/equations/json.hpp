// Recursion equations in JSON: "equations" and "expressions".
#pragma once

#include "core/json/json.hpp"
#include "theory/equations/syntax.hpp"

namespace ctchain::equations {

/// Writes the program's members into an object that is already open.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::equations
