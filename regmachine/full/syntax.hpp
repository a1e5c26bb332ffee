// The register machine: flow charts over natural numbers (report 3.4.1 and 10).
#pragma once

#include "core/flow/syntax.hpp"
#include "core/natural/natural.hpp"

namespace ctchain::regmachine {

enum class Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  Pair,
  First,
  Second,
  // The relations give 1 or 0. Every test is one of them, and they stand nowhere else.
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
};

constexpr bool isRelation(Operator op) { return op >= Operator::Equal; }

struct Language {
  using Operator = regmachine::Operator;
  using Value = Natural;

  static Value initial() { return {}; }
  static bool isTrue(const Value& value) { return !value.isZero(); }
  /// Throws Undefined for DIV or MOD by 0, and for first or second of 0.
  static Value apply(Operator op, const Value& left, const Value& right);
};

using Expression = flow::Expression<Language>;
using Assign = flow::Assign<Language>;
using Return = flow::Return<Language>;
using Branch = flow::Branch<Expression>;
using Command = flow::Command<Language>;
using Program = flow::Program<Language>;

}  // namespace ctchain::regmachine
