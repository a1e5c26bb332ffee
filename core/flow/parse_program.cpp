#include "core/flow/parse_program.hpp"

namespace ctchain::flow {

namespace {

const char* hintForUnknown(const Token& word) {
  if (word.is("halt") || word.is("stop")) return "this machine ends with: return X";
  if (word.is("begin") || word.is("end")) return "commands are grouped with [ and ]";
  return "an assignment is written X := ...";
}

}  // namespace

bool acceptReturn(Lexer& lexer) {
  return lexer.peek().is("return") && !lexer.peekSecond().is(":=") && lexer.accept("return");
}

Variable parseAssignmentTarget(Lexer& lexer, VariableTable& variables) {
  const Span name = lexer.peek().span;
  const Variable target = variables.parseTarget(lexer);
  if (lexer.accept(":=")) return target;
  if (lexer.peek().is("=")) lexer.failExpecting("':='", "an assignment is written X := ...");
  lexer.seek(name.begin);
  failUnknownCommand(lexer, {"return"}, hintForUnknown(lexer.peek()));
}

}  // namespace ctchain::flow
