// Lambda terms (report 3.2.1), with constants, operators and conditionals.
//
// Several parameters or arguments are taken one at a time: `λx, y. M` is `λx. λy. M`, and
// `M(a, b)` is `M a b`. An operator by itself is the function that applies it.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/run/budget.hpp"
#include "theory/expression/syntax.hpp"

namespace ctchain::lambda {

using theory::Expression;
using theory::ExpressionId;
using theory::Form;
using theory::Value;

inline constexpr std::uint32_t freeVariable = std::numeric_limits<std::uint32_t>::max();

/// A name for a term that no abstraction is around. It may use itself and any other.
struct Definition {
  std::string name;
  ExpressionId body{};
};

struct File;

/// The term is the last expression. A variable's index is freeVariable, or counts the abstractions
/// between it and its own (de Bruijn's index). A defined name has its definition's index.
struct Program {
  theory::Expressions expressions;
  std::vector<Definition> definitions = {};
  /// Whether numbers among the inputs, and the answer, are Church numerals.
  bool numerals = false;
  /// All that its file holds, if that is more than the term.
  std::shared_ptr<const File> file = {};

  ExpressionId root() const { return idAt<ExpressionId>(expressions.size() - 1); }
};

/// The bodies of the definitions, and then the term.
std::vector<ExpressionId> rootsOf(const Program& program);

/// Visits an expression, and then each operand's parts.
template <class Visit>
void forEachPart(const theory::Expressions& expressions, ExpressionId root, const Visit& visit) {
  for (std::vector<ExpressionId> waiting = {root}; !waiting.empty(); poll()) {
    const Expression& part = expressions[waiting.back()];
    waiting.pop_back();
    visit(part);
    waiting.insert(waiting.end(), part.operands.rbegin(), part.operands.rend());
  }
}

/// Sets the index of every variable.
void resolveNames(Program& program);

Program constantTerm(Value value);
/// `function` applied to each of `arguments`. The function's expressions keep their ids.
Program applied(Program function, std::span<const Program> arguments);
/// The applications that `applied` has made for `count` arguments, in their order. Each comes just
/// after its argument's expressions.
std::vector<ExpressionId> outerApplications(const Program& program, std::size_t count);

}  // namespace ctchain::lambda
