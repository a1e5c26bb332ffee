#include "theory/equations/syntax.hpp"

#include <fmt/core.h>

#include <map>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::equations {
namespace {

using Indices = std::map<std::string_view, std::uint32_t>;

std::string suggestion(const std::string& name, const Indices& indices) {
  std::vector<std::string> known;
  for (const auto& [candidate, _] : indices) known.emplace_back(candidate);
  const auto close = closestSpelling(name, known);
  return close ? fmt::format("did you mean '{}'?", shorten(*close)) : "";
}

}  // namespace

std::optional<NameFault> resolveNames(Program& program) {
  Indices functions;
  for (const Equation& equation : program.equations)
    functions.emplace(equation.name, functions.size());
  for (const Equation& equation : program.equations) {
    Indices parameters;
    for (const std::string& name : equation.parameters) parameters.emplace(name, parameters.size());
    for (const ExpressionId id : partsOf(program, equation)) {
      Expression& expression = program.expressions[id];
      const bool isCall = expression.form == Form::Call;
      if (!isCall && expression.form != Form::Variable) continue;
      const Indices& indices = isCall ? functions : parameters;
      const auto found = indices.find(expression.name);
      if (found == indices.end()) {
        const std::string name = shorten(expression.name);
        return NameFault{
            id,
            isCall ? fmt::format("no equation defines '{}'", name)
                   : fmt::format("'{}' is not a parameter of {}", name, shorten(equation.name)),
            !isCall && functions.contains(expression.name)
                ? fmt::format("a call is written {}(...)", name)
                : suggestion(expression.name, indices)};
      }
      expression.index = found->second;
      const std::size_t wanted = isCall ? program.equations[found->second].parameters.size() : 0;
      if (expression.operands.size() != wanted) {
        return NameFault{
            id, fmt::format("{} takes {} argument{}, not {}", shorten(expression.name), wanted,
                            wanted == 1 ? "" : "s", expression.operands.size())};
      }
    }
  }
  return std::nullopt;
}

std::vector<ExpressionId> partsOf(const Program& program, const Equation& equation) {
  std::vector<ExpressionId> parts;
  for (std::vector<ExpressionId> waiting{equation.body}; !waiting.empty();) {
    poll();
    parts.push_back(waiting.back());
    waiting.pop_back();
    const std::vector<ExpressionId>& operands = program.expressions[parts.back()].operands;
    waiting.insert(waiting.end(), operands.rbegin(), operands.rend());
  }
  return parts;
}

}  // namespace ctchain::equations
