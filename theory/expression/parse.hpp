// The part of the grammar that equations and lambda terms share: conditionals and operators.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/flow/lexer.hpp"
#include "theory/expression/notation.hpp"
#include "theory/expression/syntax.hpp"

namespace ctchain::theory {

/// Each language adds its own operands. Faults throw InputError.
class ExpressionParser {
 public:
  explicit ExpressionParser(const Source& source) : lexer_(lexerFor(source)) {}
  explicit ExpressionParser(flow::Lexer lexer) : lexer_(std::move(lexer)) {}
  virtual ~ExpressionParser() = default;

 protected:
  /// Reads as far as operators bind at least as tightly as `loosest`.
  ExpressionId expression(Precedence loosest = Precedence::Whole);
  /// `(e1, ..., en)`, where n may be 0.
  std::vector<ExpressionId> parenthesised();
  /// Takes a number, `true` or `false`.
  std::optional<ExpressionId> acceptConstant();
  /// The operator that comes next, if one does.
  std::optional<Notation> peekOperator();
  flow::Token expectName(std::string_view what);

  /// These make an expression that runs from `begin` to the last token taken.
  ExpressionId add(std::uint32_t begin, Expression expression);
  ExpressionId operation(std::uint32_t begin, const Notation& notation,
                         std::vector<ExpressionId> operands);
  [[noreturn]] void failOperandCount(const flow::Token& op, const Notation& notation) const;
  [[noreturn]] void failNesting(Span place) const;

  flow::Lexer lexer_;
  Expressions expressions_;
  std::size_t nesting_ = 0;

 private:
  virtual ExpressionId operand() = 0;
  /// An expression that something must follow: a `)`, `then` or `else`.
  virtual ExpressionId enclosed() { return expression(); }
  /// Whether the program has its own meaning for a predefined word.
  virtual bool isRedefined(const flow::Token& word) const = 0;
  /// Whether a word that could be an operator begins something else instead.
  virtual bool endsExpression(const flow::Token& word) const = 0;

  ExpressionId prefixed();
};

}  // namespace ctchain::theory
