#include "theory/lambda/syntax.hpp"

#include <string_view>
#include <unordered_map>
#include <utility>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::lambda {
namespace {

// For each name, the depths of the abstractions that bind it, innermost last.
using DepthsByName = std::unordered_map<std::string_view, std::vector<std::uint32_t>>;

void resolve(Program& program, ExpressionId id, std::uint32_t depth, DepthsByName& binders) {
  poll();
  Expression& expression = program.expressions[id];
  if (expression.form == Form::Variable) {
    const std::vector<std::uint32_t>& depths = binders[expression.name];
    expression.index = depths.empty() ? freeVariable : depth - depths.back();
  }
  if (expression.form == Form::Abstraction) binders[expression.name].push_back(++depth);
  for (const ExpressionId operand : expression.operands) {
    deeper([&] { resolve(program, operand, depth, binders); });
  }
  if (expression.form == Form::Abstraction) binders[expression.name].pop_back();
}

}  // namespace

std::vector<ExpressionId> rootsOf(const Program& program) {
  std::vector<ExpressionId> roots;
  roots.reserve(program.definitions.size() + 1);
  for (const Definition& definition : program.definitions) roots.push_back(definition.body);
  roots.push_back(program.root());
  return roots;
}

void resolveNames(Program& program) {
  DepthsByName binders;
  for (const ExpressionId root : rootsOf(program)) resolve(program, root, 0, binders);
}

Program constantTerm(Value value) {
  Program program;
  program.expressions.constant(std::move(value));
  return program;
}

Program applied(Program function, std::span<const Program> arguments) {
  for (const Program& argument : arguments) {
    const ExpressionId before = function.root();
    const auto moved = [&](ExpressionId id) {
      return idAt<ExpressionId>(indexOf(before) + 1 + indexOf(id));
    };
    for (Expression expression : argument.expressions) {
      for (ExpressionId& operand : expression.operands) operand = moved(operand);
      if (expression.form == Form::Defined) {
        expression.index += static_cast<std::uint32_t>(function.definitions.size());
      }
      function.expressions.add(std::move(expression));
    }
    for (const auto& [name, body] : argument.definitions) {
      function.definitions.push_back({name, moved(body)});
    }
    function.expressions.application(before, function.root());
  }
  return function;
}

std::vector<ExpressionId> outerApplications(const Program& program, std::size_t count) {
  std::vector<ExpressionId> sites(count);
  for (ExpressionId id = program.root(); count > 0; id = program.expressions[id].operands[0]) {
    sites[--count] = id;
  }
  return sites;
}

}  // namespace ctchain::lambda
