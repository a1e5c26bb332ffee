// How the register machine's operators are written.
#pragma once

#include <string_view>

#include "core/flow/operator_name.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// In the order of Operator.
inline constexpr flow::OperatorName operatorNames[] = {
    {"add", 2},      {"sub", 2},      {"mul", 2},      {"div", 2},      {"mod", 2},
    {"pow", 2},      {"pair", 2},     {"first", 1},    {"second", 1},   {"eq", 2, true},
    {"ne", 2, true}, {"lt", 2, true}, {"le", 2, true}, {"gt", 2, true}, {"ge", 2, true}};

/// From the loosest to the tightest.
enum class Precedence { Relation, Sum, Product, Power, Operand };

struct Infix {
  Operator op;
  /// As the lexer gives it.
  std::string_view symbol;
  Precedence precedence;
};

/// The other operators are written as functions.
inline constexpr Infix infixes[] = {{Operator::Add, "+", Precedence::Sum},
                                    {Operator::Subtract, "-", Precedence::Sum},
                                    {Operator::Multiply, "*", Precedence::Product},
                                    {Operator::Divide, "div", Precedence::Product},
                                    {Operator::Modulo, "mod", Precedence::Product},
                                    {Operator::Power, "**", Precedence::Power},
                                    {Operator::Equal, "=", Precedence::Relation},
                                    {Operator::NotEqual, "!=", Precedence::Relation},
                                    {Operator::Less, "<", Precedence::Relation},
                                    {Operator::LessOrEqual, "<=", Precedence::Relation},
                                    {Operator::Greater, ">", Precedence::Relation},
                                    {Operator::GreaterOrEqual, ">=", Precedence::Relation}};

}  // namespace ctchain::regmachine
