// A Multitape as the members of a JSON artifact.
#pragma once

#include "core/json/json.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {

void writeJson(JsonWriter& json, const Multitape& machine);
/// Throws InputError.
Multitape readMultitapeJson(JsonValue artifact);

}  // namespace ctchain::turing
