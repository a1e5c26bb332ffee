// Wrong translations into LISP0, for the provers to refuse.
#pragma once

#include <random>
#include <utility>
#include <vector>

#include "lisp0/builder.hpp"

namespace ctchain::chain {

class Lisp0Mutator : lisp0::Builder {
 public:
  Lisp0Mutator(const lisp0::Program& program, std::mt19937_64& random)
      : program_(program), random_(random), place_(random() % program.expressions.size()) {}

  lisp0::Program mutant() && {
    for (const lisp0::Function& function : program_.functions) declare(function.name);
    for (std::size_t index = 0; index < program_.functions.size(); ++index) {
      define(idAt<lisp0::FunctionId>(index), copy(program_.functions[index].body));
    }
    return finish().program;
  }

 private:
  lisp0::Expression changed(lisp0::Expression expression) {
    const lisp0::Expression& other = program_.expressions[random_() % program_.expressions.size()];
    if (operandCount(expression.form) == 0) return other;
    if (random_() % 3 == 0) return program_[expression.operands[0]];
    auto& operands = expression.operands;
    switch (expression.form) {
      case lisp0::Form::Head: expression.form = lisp0::Form::Tail; break;
      case lisp0::Form::Tail: expression.form = lisp0::Form::Head; break;
      case lisp0::Form::Cons: std::swap(operands[0], operands[1]); break;
      case lisp0::Form::If: operands[2 + random_() % 2] = operands[2 + random_() % 2]; break;
      default: expression.callee = idAt<lisp0::FunctionId>(random_() % program_.functions.size());
    }
    return expression;
  }

  lisp0::Node copy(lisp0::ExpressionId id) {
    const bool isPlace = indexOf(id) == place_ && !std::exchange(hasChanged_, true);
    const lisp0::Expression expression = isPlace ? changed(program_[id]) : program_[id];
    std::vector<lisp0::Node> parts;
    parts.reserve(operandCount(expression.form));
    for (std::size_t index = 0; index < operandCount(expression.form); ++index) {
      parts.push_back(copy(expression.operands[index]));
    }
    switch (expression.form) {
      case lisp0::Form::Variable: return variable();
      case lisp0::Form::Quote: return quote(expression.constant);
      case lisp0::Form::Head: return head(parts[0]);
      case lisp0::Form::Tail: return tail(parts[0]);
      case lisp0::Form::Atom: return atom(parts[0]);
      case lisp0::Form::Cons: return cons(parts[0], parts[1]);
      case lisp0::Form::If: return ifEqual(parts[0], parts[1], parts[2], parts[3]);
      default: return call(expression.callee, parts[0]);
    }
  }

  const lisp0::Program& program_;
  std::mt19937_64& random_;
  std::size_t place_;
  bool hasChanged_ = false;
};

/// A copy in which one expression has another operator, constant or callee, or is left out.
inline lisp0::Program withOneExpressionChanged(const lisp0::Program& program,
                                               std::mt19937_64& random) {
  return Lisp0Mutator(program, random).mutant();
}

}  // namespace ctchain::chain
