#include "theory/lambda/from_equations.hpp"

#include <set>
#include <string>
#include <utility>

#include "core/run/deep.hpp"

namespace ctchain::lambda {
namespace {

using theory::Operator;

constexpr std::size_t largestFlatTable = 8;

class Translator {
 public:
  explicit Translator(const equations::Program& source)
      : source_(source), unevaluated_(source.equations.size()) {
    std::set<std::string> parameters;
    for (const equations::Equation& equation : source.equations) {
      parameters.insert(equation.parameters.begin(), equation.parameters.end());
    }
    self_ = isFixedPoint() ? source.equations.front().name : "all";
    while (parameters.contains(self_)) self_ += '\'';
    for (const Expression& call : source.expressions) {
      for (std::uint32_t i = 0; call.form == Form::Call && i < call.operands.size(); ++i) {
        const Form form = source.expressions[call.operands[i]].form;
        if (form != Form::Constant && form != Form::Variable) unevaluated_[call.index].insert(i);
      }
    }
  }

  Compiled<Program> translate() {
    const ExpressionId start =
        isFixedPoint() ? fixedPointCombinator() : make().abstraction(self_, callee(0));
    make().application(start, isFixedPoint() ? function(0) : table(0, source_.equations.size()));
    attribute(0);
    resolveNames(out_.program);
    return std::move(out_);
  }

 private:
  bool isFixedPoint() const {
    return source_.equations.size() == 1 && !source_.equations.front().parameters.empty();
  }

  theory::Expressions& make() { return out_.program.expressions; }
  void attribute(std::uint32_t origin) { out_.map.origins.resize(make().size(), origin); }

  ExpressionId applyNamed(const std::string& function, ExpressionId argument) {
    return make().application(make().variable(function), argument);
  }

  ExpressionId fixedPointCombinator() {
    const auto half = [&] {
      const ExpressionId again = applyNamed("x", make().variable("x"));
      const ExpressionId delayed =
          make().abstraction("v", make().application(again, make().variable("v")));
      return make().abstraction("x", applyNamed("h", delayed));
    };
    const ExpressionId first = half();
    return make().abstraction("h", make().application(first, half()));
  }

  ExpressionId table(std::size_t begin, std::size_t end) {
    return make().abstraction("i", search(begin, end));
  }

  // A large table is split into closed ones, so that to substitute for i takes a few steps.
  ExpressionId search(std::size_t begin, std::size_t end) {
    if (end - begin == 1) return function(begin);
    const std::size_t middle = (begin + end) / 2;
    const auto part = [&](std::size_t from, std::size_t to) {
      if (end - begin <= largestFlatTable) return search(from, to);
      const ExpressionId smaller = table(from, to);
      return make().application(smaller, make().variable("i"));
    };
    const ExpressionId test = make().operation(
        Operator::Less, {make().variable("i"), make().constant(Natural(middle + 1))});
    const ExpressionId lower = part(begin, middle);
    return make().conditional(test, lower, part(middle, end));
  }

  ExpressionId callee(std::size_t equation) {
    if (isFixedPoint()) return make().variable(self_);
    const ExpressionId entry = applyNamed(self_, make().constant(Natural(equation + 1)));
    return make().application(entry, make().variable(self_));
  }

  ExpressionId function(std::size_t index) {
    const equations::Equation& equation = source_.equations[index];
    attribute(0);
    ExpressionId term = translate(equation.body);
    std::set<std::uint32_t>& unevaluated = unevaluated_[index];
    dropEvaluatedAtOnce(equation.body, unevaluated);
    for (const std::uint32_t place : unevaluated) {
      const std::string& name = equation.parameters[place];
      const ExpressionId forced =
          make().operation(Operator::Equal, {make().variable(name), make().variable(name)});
      term = make().conditional(forced, term, make().constant(theory::Truth::False));
    }
    for (std::size_t i = equation.parameters.size(); i-- > 0;) {
      term = make().abstraction(equation.parameters[i], term);
    }
    term = make().abstraction(self_, term);
    attribute(indexOf(equation.body) + 1);
    return term;
  }

  // Drops the parameters that the expression evaluates before it makes any call or choice, and
  // tells whether it makes neither.
  bool dropEvaluatedAtOnce(ExpressionId id, std::set<std::uint32_t>& parameters) const {
    const Expression& expression = source_.expressions[id];
    if (expression.form == Form::Variable) parameters.erase(expression.index);
    if (expression.form == Form::Call) return false;
    for (const ExpressionId operand : expression.operands) {
      if (!deeper([&] { return dropEvaluatedAtOnce(operand, parameters); })) return false;
      if (expression.form == Form::Conditional) return false;
    }
    return true;
  }

  ExpressionId translate(ExpressionId id) {
    Expression expression = source_.expressions[id];
    for (ExpressionId& operand : expression.operands) {
      operand = deeper([&] { return translate(operand); });
    }
    expression.span = {};
    ExpressionId term =
        expression.form == Form::Call ? callee(expression.index) : make().add(expression);
    for (std::size_t i = 0; expression.form == Form::Call && i < expression.operands.size(); ++i) {
      term = make().application(term, expression.operands[i]);
    }
    attribute(indexOf(id) + 1);
    return term;
  }

  const equations::Program& source_;
  /// For each equation, the parameters that some call passes more than a constant or variable.
  std::vector<std::set<std::uint32_t>> unevaluated_;
  std::string self_;
  Compiled<Program> out_;
};

}  // namespace

Compiled<Program> fromEquations(const equations::Program& source) {
  return Translator(source).translate();
}

}  // namespace ctchain::lambda
