// A closed lambda term to LISP0, which has neither numbers nor functions as values.
//
// Each body, branch and unevaluated argument of the term becomes a LISP0 function, a *block*, of a
// state (variables . (pending . memory)). A function or unevaluated argument becomes the label of
// its block, with its variables. What remains to be done is a list, so every call is a tail call:
//
//   a constant            (RETURN (value . (pending . memory)))
//   a variable            (FORCE (its place in variables . (pending . memory)))
//   λx. M                 (RETURN ((FUNCTION label . variables) . (pending . memory)))
//   M N                   M, with (APPLY . N) pending
//   M op N                M, with (LEFT op . N) pending
//   if M then P else Q    M, with (CHOOSE P . Q) pending
//
// runtime.lisp0 has RETURN, FORCE and binary arithmetic. A program gets those that it uses.
#pragma once

#include <optional>
#include <string_view>

#include "core/source_map.hpp"
#include "lisp0/syntax.hpp"
#include "theory/lambda/run.hpp"
#include "theory/lambda/strategy.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// The result takes the list of the data of the term's inputs, and gives the datum of its answer,
/// or FUNCTION if that is no constant. Normal order is compiled as call by need, which gives the
/// same constants. With numerals, it gives FUNCTION for any answer that is none. Throws InputError
/// if the term has a free variable.
Compiled<lisp0::Program> toLisp0(const Program& source, Strategy strategy);

/// The reduction that a compiled term makes when it calls this function, or Rule::None.
Rule ruleMadeBy(std::string_view function);
/// Whether a call of this function goes on with the term, so that any reduction is over.
bool goesOnWithTerm(std::string_view function);

/// `(NUMBER . bits)` with the lowest bit first, `(TRUE)` or `(FALSE)`. Throws Exhausted.
lisp0::Datum datumOf(const Value& value);
std::optional<Value> valueOf(const lisp0::Datum& datum);

}  // namespace ctchain::lambda
