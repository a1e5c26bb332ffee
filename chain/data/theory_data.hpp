// The inputs and answers of equations, stack commands and lambda terms, and their codings.
#pragma once

#include <span>
#include <vector>

#include "chain/data/answer.hpp"
#include "chain/data/coding.hpp"
#include "core/json/json.hpp"
#include "theory/lambda/run.hpp"

namespace ctchain::chain {

/// Numbers and truth values.
extern const Domain constants;
/// Those, and lambda terms.
extern const Domain terms;

/// Whether the domain has the numbers, written as numbers.
bool hasNumbers(const Domain& domain);

Value fromConstant(theory::Value constant);
/// Throws InputError for any other kind of value.
theory::Value asConstant(const Value& value);
std::vector<theory::Value> allAsConstants(std::span<const Value> values);
Answer answerOfConstant(const Result<theory::Value>& result);

Value fromTerm(const lambda::Program& term);
/// `function` applied to the inputs.
lambda::Program appliedTo(const lambda::Program& function, std::span<const Value> inputs);

/// Writes members into an object that is already open.
void writeJson(JsonWriter& writer, const lambda::Program& term, const lambda::ArgumentUse& use);

/// The numbers that the expressions mention.
std::vector<Value> numbersIn(const theory::Expressions& expressions);

namespace coding {
/// Leaves numbers as they are, and takes nothing else.
extern const CodingRule naturals;
/// Leaves constants as they are, and takes a fixed number of them.
extern const CodingRule arguments;
/// Numbers and truth values as numbers that say which they are.
extern const CodingRule tagged;
/// All the inputs as one list, with each number a list of bits.
extern const CodingRule binary;
}  // namespace coding

}  // namespace ctchain::chain
