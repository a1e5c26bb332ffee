// A URM program as JSON.
#pragma once

#include "core/json/json.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

/// Writes "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::urm
