// Expressions in JSON: the array "expressions", numbered from 1, each after its operands.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/json/json.hpp"
#include "theory/expression/syntax.hpp"

namespace ctchain::theory {

void writeJson(JsonWriter& json, const Expressions& expressions);

/// `roots` hold the numbers of the expressions that are no operands. Throws InputError, also for
/// an expression whose form is among `excluded`.
Expressions readExpressions(JsonValue artifact, std::span<const JsonValue> roots,
                            const std::vector<Form>& excluded);
/// The expression that a root names.
ExpressionId readRoot(JsonValue root);

/// These read strings, and throw InputError.
std::string readName(JsonValue name);
Value readValue(JsonValue value);
/// By its name in the register machine's JSON.
std::optional<Operator> findOperator(std::string_view name);

}  // namespace ctchain::theory
