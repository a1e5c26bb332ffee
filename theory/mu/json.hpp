// μ-recursive functions as JSON.
#pragma once

#include "core/json/json.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// Writes "family", "definitions" and "expressions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::mu
