// A Turing machine as the members of a JSON artifact.
#pragma once

#include "core/json/json.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

}  // namespace ctchain::turing
