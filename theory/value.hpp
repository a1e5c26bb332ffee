// What equations and lambda terms compute with: naturals and truth values.
#pragma once

#include <cstddef>
#include <string>
#include <variant>

#include "core/natural/natural.hpp"
#include "core/text/source.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::theory {

enum class Truth : bool { False, True };

using Value = std::variant<Natural, Truth>;

/// The register machine's, except that a relation gives a truth value.
using Operator = regmachine::Operator;

std::size_t operandCount(Operator op);
/// `+`, `<=`, `mod`, `pair`.
std::string_view symbolOf(Operator op);

/// A unary operator ignores `right`. `=` and `!=` take any values, and the others numbers.
/// Throws Undefined.
Value apply(Operator op, const Value& left, const Value& right);
/// Throws Undefined for a number.
bool isTrue(const Value& test);

std::string toString(const Value& value);
std::string abbreviate(const Value& value, std::size_t width = 60);
/// `true`, `false` or a number. Throws InputError.
Value parseValue(const Source& source);

}  // namespace ctchain::theory
