// Pure LISP0 programs (report 6.1), with the sugar of 6.3 already expanded.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/index.hpp"
#include "core/source.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::lisp0 {

enum class ExpressionId : std::uint32_t {};
enum class FunctionId : std::uint32_t {};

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

}  // namespace ctchain::lisp0
