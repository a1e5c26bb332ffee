// LISP0 programs in JSON: "functions", and "expressions" in post-order, numbered from 1.
#pragma once

#include "core/json/json.hpp"
#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// Writes the program's members into an object that is already open.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

/// The datum whose text is the string `value`. Throws InputError.
Datum readDatum(JsonValue value);

}  // namespace ctchain::lisp0
