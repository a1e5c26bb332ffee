#include "theory/stack/to_register.hpp"

#include <set>
#include <span>
#include <utility>

#include "core/flow/assembler.hpp"
#include "theory/stack/tail_calls.hpp"

namespace ctchain::stack {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Expression;
using regmachine::Operator;
using theory::Truth;

constexpr std::uint64_t numberTag = 0;
constexpr std::uint64_t truthTag = 1;

Expression number(Natural value) { return Expression::of(std::move(value)); }
Expression read(Variable variable) { return Expression::of(variable); }
Expression top(Variable stack) { return Expression::of(Operator::First, read(stack)); }
Expression rest(Variable stack) { return Expression::of(Operator::Second, read(stack)); }
Expression paired(Expression left, Expression right) {
  return Expression::of(Operator::Pair, std::move(left), std::move(right));
}

class Translator {
 public:
  explicit Translator(const Program& source)
      : source_(source), code_(source.commands.size()), tailCalls_(findTailCalls(source)) {
    for (std::size_t i = 1; i <= source.inputs.size(); ++i) declare("X" + std::to_string(i));
    out_.program.inputCount = source.inputs.size();
    values_ = declare("VALUES");
    bindings_ = declare("BINDINGS");
    returns_ = declare("RETURNS");
    a_ = declare("A");
    b_ = declare("B");
  }

  Compiled<regmachine::Program> translate() {
    for (std::size_t i = 0; i < source_.commands.size(); ++i) {
      code_.place(idAt<Label>(i));
      code_.setOrigin(flow::numberOf(idAt<Label>(i)));
      const bool pushesNoReturn = i > 0 && tailCalls_[i - 1];
      if (!pushesNoReturn) translate(source_.commands[i], tailCalls_[i]);
    }
    code_.setOrigin(0);
    code_.emitStuck();
    code_.place(returnJump_);
    pop(returns_, a_);
    const std::vector<Label> labels(returnLabels_.begin(), returnLabels_.end());
    jumpToOneOf(labels);
    code_.finish(out_.program.commands, out_.map.origins);
    return std::move(out_);
  }

 private:
  Variable declare(std::string name) {
    out_.program.variables.push_back(std::move(name));
    return idAt<Variable>(out_.program.variables.size() - 1);
  }

  void assign(Variable target, Expression value) {
    code_.emit(regmachine::Assign{target, std::move(value)});
  }
  void push(Variable stack, Expression value) {
    assign(stack, paired(std::move(value), read(stack)));
  }
  void pop(Variable stack, Variable into) {
    assign(into, top(stack));
    assign(stack, rest(stack));
  }
  void branch(Operator relation, Expression left, Expression right, Label then, Label otherwise) {
    code_.emit(regmachine::Branch{Expression::of(relation, std::move(left), std::move(right)), then,
                                  otherwise});
  }

  // Leaves the number, or 0 or 1 for a truth value. A value of the other kind is an error.
  void untag(Variable value, std::uint64_t tag) {
    const Label stuck = code_.fresh();
    const Label fits = code_.fresh();
    branch(Operator::Equal, rest(value), number(tag), fits, stuck);
    code_.place(stuck);
    code_.emitStuck();
    code_.place(fits);
    assign(value, top(value));
  }

  void translate(const Command& command, bool isTailCall) {
    switch (command.action) {
      case Action::Push: return push(values_, number(codeOf(command.constant)));
      case Action::Fetch:
        assign(a_, top(bindings_));
        for (std::uint32_t i = 1; i < command.number; ++i) assign(a_, rest(a_));
        return push(values_, top(a_));
      case Action::Do: return operate(command.op);
      case Action::FirstFrame:
        for (const Variable stack : {values_, returns_, a_}) assign(stack, number(0));
        for (std::size_t i = source_.inputs.size(); i-- > 0;) push(a_, read(idAt<Variable>(i)));
        return assign(bindings_, paired(read(a_), number(0)));
      case Action::MakeFrame:
        assign(a_, number(0));
        for (std::uint32_t i = 0; i < command.number; ++i) {
          push(a_, top(values_));
          assign(values_, rest(values_));
        }
        if (isTailCall) dropFrameIfAny();
        return push(bindings_, read(a_));
      case Action::PopBindings: return assign(bindings_, rest(bindings_));
      case Action::PushReturn:
        returnLabels_.insert(command.to);
        return push(returns_, number(flow::numberOf(command.to)));
      case Action::ReturnJump: return code_.emit(flow::Goto{returnJump_});
      case Action::ReturnTop: return code_.emit(regmachine::Return{top(values_)});
      case Action::FalseJump: {
        const Label next = code_.fresh();
        pop(values_, a_);
        untag(a_, truthTag);
        branch(Operator::Equal, read(a_), number(0), command.to, next);
        return code_.place(next);
      }
      case Action::Goto: return code_.emit(flow::Goto{command.to});
    }
  }

  void dropFrameIfAny() {
    const Label some = code_.fresh();
    const Label done = code_.fresh();
    branch(Operator::Equal, read(bindings_), number(0), done, some);
    code_.place(some);
    assign(bindings_, rest(bindings_));
    code_.place(done);
  }

  void operate(Operator op) {
    const bool binary = theory::operandCount(op) == 2;
    if (binary) pop(values_, b_);
    pop(values_, a_);
    if (op != Operator::Equal && op != Operator::NotEqual) {
      untag(a_, numberTag);
      if (binary) untag(b_, numberTag);
    }
    if (!regmachine::isRelation(op)) {
      assign(a_, binary ? Expression::of(op, read(a_), read(b_)) : Expression::of(op, read(a_)));
      return push(values_, paired(read(a_), number(numberTag)));
    }
    const Label holds = code_.fresh();
    const Label fails = code_.fresh();
    const Label done = code_.fresh();
    branch(op, read(a_), read(b_), holds, fails);
    code_.place(holds);
    assign(a_, number(codeOf(Truth::True)));
    code_.emit(flow::Goto{done});
    code_.place(fails);
    assign(a_, number(codeOf(Truth::False)));
    code_.place(done);
    push(values_, read(a_));
  }

  // A binary search for the label whose number is in A.
  void jumpToOneOf(std::span<const Label> labels) {
    if (labels.empty()) return code_.emitStuck();
    if (labels.size() == 1) return code_.emit(flow::Goto{labels.front()});
    const std::size_t half = labels.size() / 2;
    const Label lower = code_.fresh();
    const Label upper = code_.fresh();
    branch(Operator::Less, read(a_), number(flow::numberOf(labels[half])), lower, upper);
    code_.place(lower);
    jumpToOneOf(labels.first(half));
    code_.place(upper);
    jumpToOneOf(labels.subspan(half));
  }

  const Program& source_;
  flow::Assembler<regmachine::Command> code_;
  Label returnJump_ = code_.fresh();
  std::vector<bool> tailCalls_;
  std::set<Label> returnLabels_;
  Variable values_{};
  Variable bindings_{};
  Variable returns_{};
  Variable a_{};
  Variable b_{};
  Compiled<regmachine::Program> out_;
};

}  // namespace

Compiled<regmachine::Program> toRegister(const Program& source) {
  return Translator(source).translate();
}

Natural codeOf(const Value& value) {
  if (const auto* natural = std::get_if<Natural>(&value)) return pair(*natural, numberTag);
  return pair(theory::isTrue(value) ? 1 : 0, truthTag);
}

std::optional<Value> valueOf(const Natural& code) {
  if (code.isOdd()) return first(code);
  for (const Truth truth : {Truth::False, Truth::True}) {
    if (code == codeOf(truth)) return truth;
  }
  return std::nullopt;
}

}  // namespace ctchain::stack
