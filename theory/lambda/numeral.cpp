#include "theory/lambda/numeral.hpp"

namespace ctchain::lambda {

ExpressionId addNumeral(theory::Expressions& expressions, std::size_t number, Span span) {
  ExpressionId term = expressions.add({.form = Form::Variable, .name = "x", .span = span});
  for (; number > 0; --number) {
    const ExpressionId f =
        expressions.add({.form = Form::Variable, .name = "f", .index = 1, .span = span});
    term = expressions.add({.form = Form::Application, .operands = {f, term}, .span = span});
  }
  for (const char* name : {"x", "f"}) {
    term = expressions.add(
        {.form = Form::Abstraction, .name = name, .operands = {term}, .span = span});
  }
  return term;
}

std::optional<std::size_t> numberOf(const Program& normalForm) {
  const theory::Expressions& all = normalForm.expressions;
  const auto isVariable = [&](ExpressionId id, std::uint32_t index) {
    return all[id].form == Form::Variable && all[id].index == index;
  };
  ExpressionId id = normalForm.root();
  if (all[id].form != Form::Abstraction) return std::nullopt;
  id = all[id].operands[0];
  if (isVariable(id, 0)) return 1;
  if (all[id].form != Form::Abstraction) return std::nullopt;
  std::size_t number = 0;
  for (id = all[id].operands[0]; !isVariable(id, 0); id = all[id].operands[1], ++number) {
    if (all[id].form != Form::Application || !isVariable(all[id].operands[0], 1)) {
      return std::nullopt;
    }
  }
  return number;
}

}  // namespace ctchain::lambda
