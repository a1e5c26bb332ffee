#include "lisp0/print.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::size_t lineWidth = 100;
// Indentation stops growing, so that the text of a deep program stays linear in its size.
constexpr std::size_t deepestIndent = 40;
constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
constexpr std::string_view beforeIfOperand[] = {"", "= ", "THEN ", "ELSE "};

std::string_view operatorOf(const Program& program, const Expression& expression) {
  return expression.form == Form::Call ? program[expression.callee].name : keyword(expression.form);
}

class Printer {
 public:
  Printer(const Program& program, const Function& function, std::string& text)
      : program_(program), function_(function), text_(text) {}

  /// Gives up once the text is longer than `limit`.
  void flat(ExpressionId id, std::size_t limit) {
    poll();
    const Expression& expression = program_[id];
    if (text_.size() > limit) return;
    if (expression.form == Form::Variable) {
      text_ += function_.parameter;
      return;
    }
    open(expression);
    if (expression.form == Form::Quote) {
      text_ += ' ';
      text_ += limit == unlimited ? toString(expression.constant)
                                  : abbreviate(expression.constant, lineWidth);
    }
    for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
      text_ += ' ';
      if (expression.form == Form::If) text_ += beforeIfOperand[i];
      flat(expression.operands[i], limit);
    }
    text_ += ')';
  }

  void laidOut(ExpressionId id, std::size_t indent) {
    const Expression& expression = program_[id];
    if (operandCount(expression.form) == 0) return flat(id, unlimited);
    if (fitsOnLine(id)) return;
    open(expression);
    const std::size_t inner = std::min(indent + 2, deepestIndent);
    for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
      const ExpressionId operand = expression.operands[i];
      if (i == 0) {
        text_ += ' ';
      } else {
        newLine(inner);
      }
      if (expression.form == Form::If) text_ += beforeIfOperand[i];
      // Chains of ELSE IF, and of CONS, stay in one column.
      const bool chained = i > 0 && i + 1 == operandCount(expression.form) &&
                           program_[operand].form == expression.form;
      if (expression.form == Form::If && i == 0 && testFitsOnLine(expression)) {
        ++i;
      } else {
        deeper([&] { laidOut(operand, chained ? indent : inner); });
      }
    }
    text_ += ')';
  }

  void newLine(std::size_t indent) {
    text_ += '\n';
    lineStart_ = text_.size();
    text_.append(indent, ' ');
  }

 private:
  void open(const Expression& expression) {
    text_ += '(';
    text_ += operatorOf(program_, expression);
  }

  // These write the text if it fits.
  bool fitsOnLine(ExpressionId id) {
    const std::size_t start = text_.size();
    flat(id, lineStart_ + lineWidth);
    return keepIfItFits(start);
  }

  bool testFitsOnLine(const Expression& conditional) {
    const std::size_t start = text_.size();
    flat(conditional.operands[0], lineStart_ + lineWidth);
    text_ += " = ";
    flat(conditional.operands[1], lineStart_ + lineWidth);
    return keepIfItFits(start);
  }

  bool keepIfItFits(std::size_t start) {
    if (text_.size() <= lineStart_ + lineWidth) return true;
    text_.resize(start);
    return false;
  }

  const Program& program_;
  const Function& function_;
  std::string& text_;
  std::size_t lineStart_ = 0;
};

Datum expressionDatum(const Program& program, const Expression& expression,
                      const std::vector<Datum>& done) {
  std::vector<Datum> parts{Datum::atom(operatorOf(program, expression))};
  if (expression.form == Form::Quote) parts.push_back(expression.constant);
  for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
    if (expression.form == Form::If && i > 0) {
      parts.push_back(Datum::atom(beforeIfOperand[i].substr(0, beforeIfOperand[i].size() - 1)));
    }
    parts.push_back(done[indexOf(expression.operands[i])]);
  }
  return listOf(parts);
}

}  // namespace

std::string print(const Program& program) {
  constexpr std::size_t bodyIndent = 3;
  std::string text;
  for (const Function& function : program.functions) {
    text += text.empty() ? "(" : "\n ";
    text += "(DEFINE " + function.name + " (" + function.parameter + ") =";
    Printer printer(program, function, text);
    printer.newLine(bodyIndent);
    printer.laidOut(function.body, bodyIndent);
    text += ')';
  }
  return text + ")\n";
}

std::string print(const Program& program, ExpressionId expression) {
  std::string text;
  Printer(program, program[functionOf(program, expression)], text).flat(expression, 4 * lineWidth);
  return shorten(text);
}

Datum toDatum(const Program& program) {
  std::vector<Datum> done;
  std::vector<Datum> definitions;
  for (const Function& function : program.functions) {
    const Datum parameter = Datum::atom(function.parameter);
    while (done.size() <= indexOf(function.body)) {
      poll();
      const Expression& expression = program.expressions[done.size()];
      done.push_back(expression.form == Form::Variable
                         ? parameter
                         : expressionDatum(program, expression, done));
    }
    definitions.push_back(listOf({Datum::atom("DEFINE"), Datum::atom(function.name),
                                  listOf({parameter}), Datum::atom("="), done.back()}));
  }
  return listOf(definitions);
}

}  // namespace ctchain::lisp0
