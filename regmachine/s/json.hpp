// A program of S as JSON.
#pragma once

#include "core/json/json.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// Writes "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::slang
