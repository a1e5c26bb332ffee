#include "theory/expression/print.hpp"

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::theory {
namespace {

constexpr std::size_t largestOnOneLine = 30;
constexpr std::size_t deepestIndent = 40;

Precedence precedenceOf(const Expression& expression) {
  switch (expression.form) {
    case Form::Operation: return notationOf(expression.op).precedence;
    case Form::Application: return Precedence::Application;
    case Form::Conditional:
    case Form::Abstraction: return Precedence::Whole;
    default: return Precedence::Atom;
  }
}

}  // namespace

ExpressionPrinter::ExpressionPrinter(const Expressions& expressions, Layout layout,
                                     std::unordered_set<std::string_view> names)
    : expressions_(expressions), names_(std::move(names)) {
  for (const Expression& expression : expressions) {
    poll();
    names_.insert(expression.name);
    if (layout == Layout::OneLine) continue;
    std::size_t size = 1;
    for (const ExpressionId operand : expression.operands) size += sizes_[indexOf(operand)];
    sizes_.push_back(size);
  }
}

std::string ExpressionPrinter::print(ExpressionId id) {
  write(id, Precedence::Whole, 2);
  return std::exchange(text_, {});
}

void ExpressionPrinter::write(ExpressionId id, Precedence needed, std::size_t indent) {
  poll();
  if (text_.size() > mostBytes_) return;
  const bool enclosed = precedenceOf(expressions_[id]) < needed;
  if (enclosed) text_ += '(';
  deeper([&] { writeBare(id, std::min(indent, deepestIndent)); });
  if (enclosed) text_ += ')';
}

void ExpressionPrinter::writeBare(ExpressionId id, std::size_t indent) {
  const Expression& expression = expressions_[id];
  const std::vector<ExpressionId>& operands = expression.operands;
  switch (expression.form) {
    case Form::Constant: {
      const Value& value = expression.constant;
      const std::string text =
          mostBytes_ == std::string::npos ? toString(value) : abbreviate(value);
      if (std::holds_alternative<Truth>(value)) return writePredefined(text);
      text_ += text.find('^') == std::string::npos ? text : "(" + text + ")";
      return;
    }
    case Form::Call: text_ += expression.name; return writeArguments(expression, indent);
    case Form::Variable:
    case Form::Defined: text_ += expression.name; return;
    case Form::Operation: {
      const Precedence own = precedenceOf(expression);
      if (own == Precedence::Application) {
        writePredefined(symbolOf(expression.op));
        return writeArguments(expression, indent);
      }
      const bool groupsLeft = own == Precedence::Sum || own == Precedence::Product;
      write(operands[0], groupsLeft ? own : tighterThan(own), indent);
      text_ += ' ';
      writePredefined(symbolOf(expression.op));
      text_ += ' ';
      return write(operands[1], own == Precedence::Power ? own : tighterThan(own), indent);
    }
    case Form::Conditional:
      text_ += "if ";
      write(operands[0], Precedence::Whole, indent + 2);
      text_ += " then ";
      write(operands[1], Precedence::Whole, indent + 2);
      separate(id, indent);
      text_ += "else ";
      return write(operands[2], Precedence::Whole, indent);
    case Form::Abstraction:
      text_ += "λ" + expression.name + ". ";
      return write(operands[0], Precedence::Whole, indent);
    case Form::Application:
      write(operands[0], Precedence::Application, indent);
      separate(operands[1], indent);
      return write(operands[1], Precedence::Atom, indent + 2);
  }
}

void ExpressionPrinter::writeArguments(const Expression& expression, std::size_t indent) {
  text_ += '(';
  for (const ExpressionId operand : expression.operands) {
    if (operand != expression.operands.front()) text_ += ", ";
    write(operand, Precedence::Whole, indent + 2);
  }
  text_ += ')';
}

// A predefined word is read in any case, so it can step aside for a name that is spelt the same.
void ExpressionPrinter::writePredefined(std::string_view word) {
  std::string spelling(word);
  for (unsigned capitals = 1; names_.contains(spelling) && capitals >> word.size() == 0;
       ++capitals) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      spelling[i] = (capitals >> i & 1) != 0 ? static_cast<char>(word[i] - 'a' + 'A') : word[i];
    }
  }
  text_ += spelling;
}

void ExpressionPrinter::separate(ExpressionId id, std::size_t indent) {
  const bool large = !sizes_.empty() && sizes_[indexOf(id)] > largestOnOneLine;
  text_ += large ? '\n' + std::string(indent, ' ') : " ";
}

std::string abbreviate(const Expressions& expressions, ExpressionId id, std::size_t width) {
  return shorten(ExpressionPrinter(expressions, 4 * width).print(id), width);
}

}  // namespace ctchain::theory
