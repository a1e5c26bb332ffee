// Flow charts with variables and expressions: the shape of the list and register machines.
//
// A Language gives `Operator`, `Value`, `initial()`, `isTrue(value)` and
// `apply(operator, left, right)`, where a unary operator ignores `right`.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/flow/control.hpp"

namespace ctchain::flow {

template <class Language>
struct Expression {
  enum class Kind { Constant, Variable, Operation };

  Kind kind = Kind::Constant;
  typename Language::Value constant{};
  Variable variable{};
  typename Language::Operator op{};
  std::vector<Expression> operands;

  static Expression of(typename Language::Value value) {
    return {.kind = Kind::Constant, .constant = std::move(value)};
  }
  static Expression of(Variable name) { return {.kind = Kind::Variable, .variable = name}; }
  static Expression of(typename Language::Operator operation, Expression operand) {
    Expression result{.kind = Kind::Operation, .op = operation};
    result.operands.push_back(std::move(operand));
    return result;
  }
  static Expression of(typename Language::Operator operation, Expression left, Expression right) {
    Expression result = of(operation, std::move(left));
    result.operands.push_back(std::move(right));
    return result;
  }

  bool isConstant() const { return kind == Kind::Constant; }
  bool isVariable() const { return kind == Kind::Variable; }
  bool isOperation() const { return kind == Kind::Operation; }
  friend bool operator==(const Expression&, const Expression&) = default;
};

template <class Language>
struct Assign {
  Variable target;
  Expression<Language> value;
  friend bool operator==(const Assign&, const Assign&) = default;
};

template <class Language>
struct Return {
  Expression<Language> value;
  friend bool operator==(const Return&, const Return&) = default;
};

template <class Language>
using Command =
    std::variant<Goto, Branch<Expression<Language>>, Assign<Language>, Return<Language>>;

/// A valid program has at least one command, and every jump names one of them. Running off the end
/// is undefined. Variable names are distinct and in upper case; the inputs come first, and the rest
/// are in no special order.
template <class Command>
struct Chart {
  std::vector<std::string> variables;
  std::size_t inputCount = 0;
  std::vector<Command> commands;
  friend bool operator==(const Chart&, const Chart&) = default;
};

template <class Command>
std::span<const std::string> inputsOf(const Chart<Command>& program) {
  return {program.variables.data(), program.inputCount};
}

template <class Language>
using Program = Chart<Command<Language>>;

}  // namespace ctchain::flow
