// Stack commands to the register machine, with the stacks coded by `pair` (report 10.1).
//
// An empty stack or frame is 0, and `top :: rest` is pair(top, rest), so that taking from an empty
// one is undefined. The number n is pair(n, 0), false is pair(0, 1) and true is pair(1, 1).
//
//   push(5)        VALUES := pair(11, VALUES)
//   fetch(2)       A := first(BINDINGS); A := second(A); VALUES := pair(first(A), VALUES)
//   pushreturn(4)  RETURNS := pair(4, RETURNS)
//   returnjump     A := first(RETURNS); RETURNS := second(RETURNS); and a search for the label A
//
// A tail call replaces its caller's frame, so that a loop runs in constant space.
#pragma once

#include <optional>

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::stack {

/// The result takes and gives the codes of values.
Compiled<regmachine::Program> toRegister(const Program& source);

Natural codeOf(const Value& value);
std::optional<Value> valueOf(const Natural& code);

}  // namespace ctchain::stack
