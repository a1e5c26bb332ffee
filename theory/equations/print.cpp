#include "theory/equations/print.hpp"

#include <fmt/format.h>

#include <utility>

#include "theory/expression/print.hpp"

namespace ctchain::equations {

std::string print(const Program& program) {
  std::unordered_set<std::string_view> names;
  for (const Equation& equation : program.equations) {
    names.insert(equation.name);
    names.insert(equation.parameters.begin(), equation.parameters.end());
  }
  using theory::ExpressionPrinter;
  ExpressionPrinter printer(program.expressions, ExpressionPrinter::Layout::Indented,
                            std::move(names));
  std::string text;
  for (const Equation& equation : program.equations) {
    text += fmt::format("{}({}) = {}\n", equation.name, fmt::join(equation.parameters, ", "),
                        printer.print(equation.body));
  }
  return text;
}

}  // namespace ctchain::equations
