// A register machine program as JSON.
#pragma once

#include "core/json/json.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// Writes "inputs" and "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::regmachine
