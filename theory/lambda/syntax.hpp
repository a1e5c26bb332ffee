// Lambda terms (report 3.2.1), with constants, operators and conditionals.
//
// Several parameters or arguments are taken one at a time: `λx, y. M` is `λx. λy. M`, and
// `M(a, b)` is `M a b`. An operator by itself is the function that applies it.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "theory/expression/syntax.hpp"

namespace ctchain::lambda {

using theory::Expression;
using theory::ExpressionId;
using theory::Form;
using theory::Value;

inline constexpr std::uint32_t freeVariable = std::numeric_limits<std::uint32_t>::max();

/// The term is the last expression. A variable's index is freeVariable, or counts the abstractions
/// between it and its own (de Bruijn's index).
struct Program {
  theory::Expressions expressions;

  ExpressionId root() const { return idAt<ExpressionId>(expressions.size() - 1); }
};

/// Sets the index of every variable.
void resolveNames(Program& program);

Program constantTerm(Value value);
/// `function` applied to each of `arguments`. The function's expressions keep their ids.
Program applied(Program function, std::span<const Program> arguments);
/// The applications that `applied` has made for `count` arguments, in their order. Each comes just
/// after its argument's expressions.
std::vector<ExpressionId> outerApplications(const Program& program, std::size_t count);

}  // namespace ctchain::lambda
