#include "theory/lambda/print.hpp"

#include "theory/expression/print.hpp"
#include "theory/lambda/definitions.hpp"
#include "theory/lambda/letters.hpp"

namespace ctchain::lambda {
namespace {

using theory::ExpressionPrinter;

std::string printAs(ExpressionPrinter::Layout layout, const Program& program, bool isFile) {
  const std::optional<Program> renamed = renamedToReadBack(program);
  const Program& term = renamed ? *renamed : program;
  ExpressionPrinter printer(term.expressions, layout);
  std::string text = printer.print(term.root());
  if (!isFile) return text;
  // A test such as `f x = 1` would be taken for a definition.
  const Expression& root = term.expressions[term.root()];
  if (root.form == Form::Operation && root.op == theory::Operator::Equal) text = "(" + text + ")";
  std::string definitions;
  for (const auto& [name, body] : term.definitions) {
    definitions += name + " = " + printer.print(body) + ";\n";
  }
  return definitions + text + '\n';
}

}  // namespace

std::string print(const Program& program) {
  constexpr auto layout = ExpressionPrinter::Layout::Indented;
  return program.definitions.empty() ? printAs(layout, program, true)
                                     : printAs(layout, withPlainNames(program), true);
}

std::string printOnOneLine(const Program& program) {
  return printAs(ExpressionPrinter::Layout::OneLine, program, false);
}

}  // namespace ctchain::lambda
