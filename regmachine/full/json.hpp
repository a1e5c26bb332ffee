// A register machine program as JSON.
#pragma once

#include "core/flow/variable_table.hpp"
#include "core/json/json.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// Writes "inputs" and "instructions" into an open object.
void writeJson(JsonWriter& json, const Program& program);
/// Throws InputError.
Program readJson(JsonValue artifact);

/// One expression or relation, for languages that have the same.
void writeJson(JsonWriter& json, std::span<const std::string> variables,
               const Expression& expression);
Expression readExpression(JsonValue json, flow::VariableTable& variables, bool isTest);

}  // namespace ctchain::regmachine
