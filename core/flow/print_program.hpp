// The text of the list and register machines, apart from their expressions.
#pragma once

#include <string>
#include <variant>

#include "core/flow/print_control.hpp"
#include "core/flow/syntax.hpp"

namespace ctchain::flow {

/// `append(text, program, expression)` writes an expression.
template <class Language, class Append>
std::string printCommand(const Program<Language>& program, Label label, Append append) {
  const auto printExpression = [&](const Expression<Language>& expression) {
    std::string text;
    append(text, program, expression);
    return text;
  };
  return std::visit(
      Overloaded{
          [](Goto jump) { return printGoto(jump); },
          [&](const Branch<Expression<Language>>& branch) {
            return printBranch(printExpression(branch.test), branch.then, branch.otherwise);
          },
          [&](const Assign<Language>& assign) {
            return program.variables[indexOf(assign.target)] +
                   " := " + printExpression(assign.value);
          },
          [&](const Return<Language>& halt) { return "return " + printExpression(halt.value); }},
      program.commands[indexOf(label)]);
}

}  // namespace ctchain::flow
