// The expressions that recursion equations (report 3.3.1) and lambda terms (3.2.1) are made of.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/index.hpp"
#include "core/text/source.hpp"
#include "theory/value.hpp"

namespace ctchain::theory {

enum class ExpressionId : std::uint32_t {};

/// Only equations have calls, and only lambda terms have the forms after that.
enum class Form : std::uint8_t {
  Constant,
  Variable,
  Operation,
  Conditional,
  Call,
  Abstraction,
  Application,
  /// The name of a definition.
  Defined
};

struct Expression {
  Form form = Form::Constant;
  Operator op{};
  Value constant;
  /// The variable, the function called, or an abstraction's parameter.
  std::string name;
  /// What a variable's or function's name stands for. Each language's syntax.hpp says how.
  std::uint32_t index = 0;
  std::vector<ExpressionId> operands;
  /// Where it was written. Empty in a program that was not read from text.
  Span span;
};

/// Trees of any depth. Each expression comes after its operands, and is used once.
class Expressions {
 public:
  const Expression& operator[](ExpressionId id) const { return all_[indexOf(id)]; }
  Expression& operator[](ExpressionId id) { return all_[indexOf(id)]; }
  std::size_t size() const { return all_.size(); }
  auto begin() const { return all_.begin(); }
  auto end() const { return all_.end(); }

  /// These throw Exhausted past maxProgramSize.
  ExpressionId add(Expression expression);
  ExpressionId constant(Value value);
  ExpressionId variable(std::string name);
  ExpressionId operation(Operator op, std::vector<ExpressionId> operands);
  ExpressionId conditional(ExpressionId test, ExpressionId then, ExpressionId otherwise);
  ExpressionId call(std::string function, std::vector<ExpressionId> arguments);
  ExpressionId abstraction(std::string parameter, ExpressionId body);
  ExpressionId application(ExpressionId function, ExpressionId argument);

 private:
  std::vector<Expression> all_;
};

/// Throws Exhausted.
[[noreturn]] void failTooManyExpressions();

}  // namespace ctchain::theory
