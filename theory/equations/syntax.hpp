// Systems of recursion equations (report 3.3.1).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "theory/expression/syntax.hpp"

namespace ctchain::equations {

using theory::Expression;
using theory::ExpressionId;
using theory::Form;
using theory::Value;

struct Equation {
  std::string name;
  std::vector<std::string> parameters;
  ExpressionId body{};
};

/// The first equation is the program's. Expressions are stored equation by equation.
/// A variable's index is that of its parameter, and a call's
/// that of its equation.
struct Program {
  std::vector<Equation> equations;
  theory::Expressions expressions;
};

/// A name that stands for nothing, or a call with the wrong number of arguments.
struct NameFault {
  ExpressionId place;
  std::string message;
  std::string hint;
};

/// Sets the index of every variable and call, or gives the first fault. Equations have distinct
/// names, as have the parameters of each.
std::optional<NameFault> resolveNames(Program& program);

/// The expressions of `equation`, each before its operands.
std::vector<ExpressionId> partsOf(const Program& program, const Equation& equation);

}  // namespace ctchain::equations
