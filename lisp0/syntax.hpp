// Pure LISP0 programs (report 6.1), with the sugar of 6.3 already expanded.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/index.hpp"
#include "core/text/source.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::lisp0 {

enum class ExpressionId : std::uint32_t {};
enum class FunctionId : std::uint32_t {};

/// How deep an expression may be, as written and with its sugar expanded. It is far above
/// maxNesting because `[e1, ..., en]` is n deep, so recursion over expressions needs deeper().
inline constexpr std::size_t maxExpressionDepth = 100'000;

enum class Form { Variable, Quote, Head, Tail, Atom, Cons, If, Call };

constexpr std::size_t operandCount(Form form) {
  switch (form) {
    case Form::Variable:
    case Form::Quote: return 0;
    case Form::Cons: return 2;
    case Form::If: return 4;
    default: return 1;
  }
}

/// `HEAD` for Head, and so on. Variable and Call have none.
std::string_view keyword(Form form);
/// The form that `(word ...)` has.
Form formOf(std::string_view word);
/// Whether a call `(name e)` would be read as something else.
bool isReserved(std::string_view name);

struct Expression {
  Form form = Form::Variable;
  /// For If: the two sides of the test, then the two branches.
  std::array<ExpressionId, 4> operands{};
  Datum constant;
  FunctionId callee{};
  /// Where it was written. Empty in a program that was not read from text.
  Span span;
};

struct Function {
  std::string name;
  std::string parameter;
  ExpressionId body{};
};

/// The first function is the program's. The expressions form one tree for each function, stored
/// function by function in post-order, so an expression keeps its id through text and JSON.
struct Program {
  std::vector<Function> functions;
  std::vector<Expression> expressions;

  const Expression& operator[](ExpressionId id) const { return expressions[indexOf(id)]; }
  const Function& operator[](FunctionId id) const { return functions[indexOf(id)]; }
};

/// The function whose body holds `expression`.
FunctionId functionOf(const Program& program, ExpressionId expression);

}  // namespace ctchain::lisp0
