#include "theory/mu/to_register.hpp"

#include "core/flow/assembler.hpp"
#include "core/run/deep.hpp"

namespace ctchain::mu {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Operator;
/// A variable or a constant.
using Operand = regmachine::Expression;
using Operands = std::vector<Operand>;

Operand with(Operand left, Operator op, std::uint64_t right) {
  return Operand::of(op, std::move(left), Operand::of(Natural(right)));
}

/// Variables are taken as from a stack.
class Compiler {
 public:
  explicit Compiler(const Program& source) : source_(source) {}

  Compiled<regmachine::Program> run() && {
    const Definition& whole = source_.definitions.back();
    Operands inputs;
    out_.program.inputCount = whole.arity.least;
    while (inputs.size() < whole.arity.least) inputs.push_back(Operand::of(push()));
    Operand value = apply(whole.body, inputs);
    code_.setOrigin(0);
    code_.emit(regmachine::Return{std::move(value)});
    code_.finish(out_.program.commands, out_.map.origins);
    return std::move(out_);
  }

 private:
  Operand apply(ExpressionId id, const Operands& arguments) {
    poll(arguments.size() / 16 + 1);
    const Expression& expression = source_[id];
    switch (expression.form) {
      case Form::Constant: return Operand::of(expression.constant);
      case Form::Successor: return assign(id, push(), with(arguments[0], Operator::Add, 1));
      case Form::Projection: return arguments[expression.index];
      case Form::Name:
        return deeper([&] { return apply(source_.definitions[expression.index].body, arguments); });
      case Form::Composition: return deeper([&] { return compose(expression, arguments); });
      case Form::Recursion: return deeper([&] { return recurse(id, arguments); });
      case Form::Minimisation: break;
    }
    return deeper([&] { return minimise(id, arguments); });
  }

  Operand compose(const Expression& expression, const Operands& arguments) {
    const auto base = idAt<Variable>(top_);
    Operands inner;
    for (const ExpressionId operand : std::span(expression.operands).subspan(1))
      inner.push_back(apply(operand, arguments));
    Operand value = apply(expression.operands[0], inner);
    top_ = indexOf(base);
    if (!value.isVariable() || value.variable < base) return value;
    // The copy belongs with whatever made the value.
    if (value.variable != base) code_.emit(regmachine::Assign{base, std::move(value)});
    return Operand::of(push());
  }

  Operand recurse(ExpressionId id, Operands others) {
    const Operand turns = takeOwn(source_.family, others);
    const Variable value = push();
    assign(id, value, apply(source_[id].operands[0], others));
    top_ = indexOf(value) + 1;
    const Operand y = assign(id, push(), {});
    const Operand left = assign(id, push(), turns);
    const Label head = code_.here();
    const Label exit = leaveIfZero(id, left);
    assign(
        id, value,
        apply(source_[id].operands[1], withOwn(source_.family, others, {y, Operand::of(value)})));
    assign(id, left.variable, with(left, Operator::Subtract, 1));
    repeat(id, y, head, exit);
    top_ = indexOf(value) + 1;
    return Operand::of(value);
  }

  Operand minimise(ExpressionId id, const Operands& others) {
    Operand y = assign(id, push(), {});
    const Label head = code_.here();
    repeat(id, y, head,
           leaveIfZero(id, apply(source_[id].operands[0], withOwn(source_.family, others, {y}))));
    top_ = indexOf(y.variable) + 1;
    return y;
  }

  Label leaveIfZero(ExpressionId id, const Operand& tested) {
    const Label exit = code_.fresh();
    const Label onwards = code_.fresh();
    code_.setOrigin(indexOf(id) + 1);
    code_.emit(regmachine::Branch{with(tested, Operator::Equal, 0), exit, onwards});
    code_.place(onwards);
    return exit;
  }

  void repeat(ExpressionId id, const Operand& y, Label head, Label exit) {
    assign(id, y.variable, with(y, Operator::Add, 1));
    code_.emit(flow::Goto{head});
    code_.place(exit);
  }

  Operand assign(ExpressionId id, Variable target, Operand value) {
    code_.setOrigin(indexOf(id) + 1);
    code_.emit(regmachine::Assign{target, std::move(value)});
    return Operand::of(target);
  }

  Variable push() {
    std::vector<std::string>& names = out_.program.variables;
    const std::size_t inputs = out_.program.inputCount;
    if (top_ == names.size())
      names.push_back(top_ < inputs ? "X" + std::to_string(top_ + 1)
                                    : "V" + std::to_string(top_ - inputs + 1));
    return idAt<Variable>(top_++);
  }

  const Program& source_;
  Compiled<regmachine::Program> out_;
  flow::Assembler<regmachine::Command> code_;
  std::size_t top_ = 0;
};

}  // namespace

Compiled<regmachine::Program> toRegister(const Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::mu
