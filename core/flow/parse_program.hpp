// The text of the list and register machines, apart from their expressions.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "core/flow/parse_control.hpp"
#include "core/flow/syntax.hpp"
#include "core/flow/variable_table.hpp"
#include "core/limits.hpp"
#include "core/run/deep.hpp"

namespace ctchain::flow {

/// Builds expressions within the limits on depth and size. A chain such as `1 + 1 + ...` is as
/// deep as it is long, though it has no parentheses.
template <class Language>
class ExpressionBuilder {
 public:
  struct Built {
    Expression<Language> tree;
    std::size_t depth = 0;
  };

  explicit ExpressionBuilder(Lexer& lexer) : lexer_(lexer) {}

  template <class... Operands>
  Built operation(Span span, typename Language::Operator op, Operands... operands) {
    const std::size_t depth = std::max({operands.depth...}) + 1;
    requireDepth(span, depth);
    if (++operations_ > maxProgramSize) {
      lexer_.fail(span,
                  "the program has more than " + std::to_string(maxProgramSize) + " operators");
    }
    return {Expression<Language>::of(op, std::move(operands.tree)...), depth};
  }

  /// Reads `(`, what `parseInside` reads, and `)`.
  template <class ParseInside>
  Built parenthesised(ParseInside parseInside) {
    const Span opening = lexer_.expect("(").span;
    requireDepth(opening, ++parentheses_);
    Built inside = deeper(parseInside);
    --parentheses_;
    if (!lexer_.accept(")")) {
      lexer_.failExpecting("')'", "to close the '(' on line " +
                                      std::to_string(lexer_.source().lineAt(opening.begin)));
    }
    return inside;
  }

 private:
  void requireDepth(Span span, std::size_t depth) const {
    if (depth <= maxNesting) return;
    lexer_.fail(span, "this expression is nested more than " + std::to_string(maxNesting) + " deep",
                "split it over several assignments");
  }

  Lexer& lexer_;
  std::size_t parentheses_ = 0;
  std::size_t operations_ = 0;
};

/// Takes `return`, unless it is the name of a variable that is being assigned.
bool acceptReturn(Lexer& lexer);
/// Reads `X :=`.
Variable parseAssignmentTarget(Lexer& lexer, VariableTable& variables);

/// Reads all that follows the `read` line. `expressions` has `value()` and `test()`.
template <class Language, class Expressions>
std::vector<Command<Language>> parseBody(Lexer& lexer, VariableTable& variables,
                                         Expressions expressions, Lines* lines = nullptr) {
  return parseCommands<Command<Language>, Expression<Language>>(
      lexer, [&] { return Condition<Expression<Language>>{expressions.test()}; },
      [&](std::vector<Command<Language>>& commands) {
        if (acceptReturn(lexer)) {
          commands.emplace_back(Return<Language>{expressions.value()});
          return Flow::Stops;
        }
        const Variable target = parseAssignmentTarget(lexer, variables);
        commands.emplace_back(Assign<Language>{target, expressions.value()});
        return Flow::Continues;
      },
      lines);
}

}  // namespace ctchain::flow
