#include "theory/lambda/print.hpp"

#include "theory/expression/print.hpp"
#include "theory/lambda/letters.hpp"

namespace ctchain::lambda {
namespace {

using theory::ExpressionPrinter;

std::string printAs(ExpressionPrinter::Layout layout, const Program& program) {
  const std::optional<Program> renamed = renamedToReadBack(program);
  const Program& term = renamed ? *renamed : program;
  return ExpressionPrinter(term.expressions, layout).print(term.root());
}

}  // namespace

std::string print(const Program& program) {
  return printAs(ExpressionPrinter::Layout::Indented, program) + '\n';
}

std::string printOnOneLine(const Program& program) {
  return printAs(ExpressionPrinter::Layout::OneLine, program);
}

}  // namespace ctchain::lambda
