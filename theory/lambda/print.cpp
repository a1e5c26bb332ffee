#include "theory/lambda/print.hpp"

#include "theory/expression/print.hpp"

namespace ctchain::lambda {

using theory::ExpressionPrinter;

std::string print(const Program& program) {
  ExpressionPrinter printer(program.expressions, ExpressionPrinter::Layout::Indented);
  return printer.print(program.root()) + '\n';
}

std::string printOnOneLine(const Program& program) {
  ExpressionPrinter printer(program.expressions, ExpressionPrinter::Layout::OneLine);
  return printer.print(program.root());
}

}  // namespace ctchain::lambda
