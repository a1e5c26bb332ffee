// A LOOP, WHILE or GOTO program as JSON.
#pragma once

#include "core/json/json.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

/// Writes "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::whilelang
