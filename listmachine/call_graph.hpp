// What the compiler from LISP0 needs to know about a program's expressions and calls.
#pragma once

#include <cstdint>
#include <vector>

#include "lisp0/syntax.hpp"

namespace ctchain::listmachine {

struct ExpressionFacts {
  bool usesParameter = false;
  bool hasCall = false;
  /// Free of IF and calls, and shallow: it can be one list machine expression.
  bool isPlain = true;
  std::uint32_t depth = 1;
};

std::vector<ExpressionFacts> describeExpressions(const lisp0::Program& program);

/// Functions joined by tail calls return to each other's callers, so they share one way out.
struct ReturnGroup {
  std::vector<lisp0::FunctionId> functions;
  /// The calls of these functions that are not tail calls.
  std::vector<lisp0::ExpressionId> callers;
};

/// The first group begins with the first function. Functions that it never reaches are left out.
std::vector<ReturnGroup> groupByTailCalls(const lisp0::Program& program);

}  // namespace ctchain::listmachine
