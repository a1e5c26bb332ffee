// Lambda terms in JSON: "term" and "expressions".
#pragma once

#include "core/json/json.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// Writes the program's members into an object that is already open.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::lambda
