#include "lisp0/syntax.hpp"

#include <algorithm>

namespace ctchain::lisp0 {

std::string_view keyword(Form form) {
  constexpr std::string_view keywords[] = {"", "QUOTE", "HEAD", "TAIL", "ATOM", "CONS", "IF", ""};
  return keywords[indexOf(form)];
}

Form formOf(std::string_view word) {
  for (const Form form : {Form::Quote, Form::Head, Form::Tail, Form::Atom, Form::Cons, Form::If}) {
    if (word == keyword(form)) return form;
  }
  return Form::Call;
}

bool isReserved(std::string_view name) { return name == "LET" || formOf(name) != Form::Call; }

FunctionId functionOf(const Program& program, ExpressionId expression) {
  const auto found = std::ranges::lower_bound(program.functions, expression, {}, &Function::body);
  return idAt<FunctionId>(static_cast<std::size_t>(found - program.functions.begin()));
}

}  // namespace ctchain::lisp0
