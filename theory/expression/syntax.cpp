#include "theory/expression/syntax.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"

namespace ctchain::theory {

void failTooManyExpressions() {
  throw Exhausted(Resource::Size, fmt::format("that takes over {} expressions", maxProgramSize));
}

ExpressionId Expressions::add(Expression expression) {
  poll();
  if (all_.size() == maxProgramSize) failTooManyExpressions();
  all_.push_back(std::move(expression));
  return idAt<ExpressionId>(all_.size() - 1);
}

ExpressionId Expressions::constant(Value value) { return add({.constant = std::move(value)}); }

ExpressionId Expressions::variable(std::string name) {
  return add({.form = Form::Variable, .name = std::move(name)});
}

ExpressionId Expressions::operation(Operator op, std::vector<ExpressionId> operands) {
  return add({.form = Form::Operation, .op = op, .operands = std::move(operands)});
}

ExpressionId Expressions::conditional(ExpressionId test, ExpressionId then,
                                      ExpressionId otherwise) {
  return add({.form = Form::Conditional, .operands = {test, then, otherwise}});
}

ExpressionId Expressions::call(std::string function, std::vector<ExpressionId> arguments) {
  return add({.form = Form::Call, .name = std::move(function), .operands = std::move(arguments)});
}

ExpressionId Expressions::abstraction(std::string parameter, ExpressionId body) {
  return add({.form = Form::Abstraction, .name = std::move(parameter), .operands = {body}});
}

ExpressionId Expressions::application(ExpressionId function, ExpressionId argument) {
  return add({.form = Form::Application, .operands = {function, argument}});
}

}  // namespace ctchain::theory
