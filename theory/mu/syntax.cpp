#include "theory/mu/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/limits.hpp"
#include "core/run/budget.hpp"

namespace ctchain::mu {
namespace {

std::string toString(Arity arity) {
  return fmt::format("{}{} argument{}", arity.takesMore ? "at least " : "", arity.least,
                     arity.least == 1 ? "" : "s");
}

/// Narrows `arity` to the n for which an operand takes n + `extra` arguments, if there are any.
bool narrow(Arity& arity, Arity operand, std::int64_t extra) {
  const std::int64_t wanted = operand.least - extra;
  if (wanted < arity.least) return operand.takesMore;
  if (!arity.admits(static_cast<std::size_t>(wanted))) return false;
  arity = {static_cast<std::uint32_t>(wanted), arity.takesMore && operand.takesMore};
  return true;
}

std::optional<std::string> findArity(const Program& program, Expression& expression) {
  const auto of = [&](std::size_t operand) { return program[expression.operands[operand]].arity; };
  const std::size_t operands = expression.operands.size();
  Arity& arity = expression.arity;
  switch (expression.form) {
    case Form::Constant: break;
    case Form::Successor: arity = {1, false}; break;
    case Form::Name: arity = program.definitions[expression.index].arity; break;
    case Form::Projection:
      if (expression.index >= expression.count)
        return "a projection must pick one of its arguments";
      arity = {expression.count, false};
      break;
    case Form::Composition:
      if (operands == 0) return "a composition needs a function";
      if (!of(0).admits(operands - 1))
        return fmt::format("the outer function takes {}, but is given {}", toString(of(0)),
                           operands - 1);
      for (std::size_t operand = 1; operand < operands; ++operand) {
        if (!narrow(arity, of(operand), 0))
          return fmt::format("inner function {} takes {}, but those before it take {}", operand,
                             toString(of(operand)), toString(arity));
      }
      break;
    case Form::Recursion:
      if (operands != 2) return "a recursion has two operands, the base and the step";
      arity.least = 1;
      if (!narrow(arity, of(0), -1) || !narrow(arity, of(1), 1))
        return fmt::format(
            "the base takes {} and the step takes {}, but the step must take two more",
            toString(of(0)), toString(of(1)));
      break;
    case Form::Minimisation:
      if (operands != 1) return "a minimisation has one operand";
      if (!narrow(arity, of(0), 1)) return "what is minimised must take an argument";
      break;
  }
  return std::nullopt;
}

}  // namespace

const Definition& Program::definitionOf(ExpressionId id) const {
  return *std::ranges::lower_bound(definitions, id, {}, &Definition::body);
}

std::optional<std::string> add(Program& program, Expression expression) {
  poll();
  if (program.expressions.size() == maxProgramSize)
    return fmt::format("the program has more than {} expressions", maxProgramSize);
  if (auto misfit = findArity(program, expression)) return misfit;
  if (expression.arity.least > mostArguments)
    return fmt::format("a function takes at most {} arguments", mostArguments);
  program.expressions.push_back(std::move(expression));
  return std::nullopt;
}

std::optional<std::string> define(Program& program, std::string name,
                                  std::optional<std::uint32_t> arity) {
  const Arity own = program.expressions.back().arity;
  if (arity > mostArguments)
    return fmt::format("a function takes at most {} arguments", mostArguments);
  if (arity && !own.admits(*arity))
    return fmt::format("its definition takes {}, not {}", toString(own), *arity);
  program.definitions.push_back({std::move(name),
                                 idAt<ExpressionId>(program.expressions.size() - 1),
                                 arity ? Arity{*arity, false} : own});
  return std::nullopt;
}

void endAt(Program& program, std::size_t definition) {
  program.definitions.resize(definition + 1);
  program.expressions.resize(indexOf(program.definitions.back().body) + 1);
}

}  // namespace ctchain::mu
