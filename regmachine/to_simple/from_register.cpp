// The source is flattened to one operator a command, and each becomes its macro. Between commands,
// a variable that will still be read holds its value and every other one holds 0. So a target needs
// no clearing, and an operand's last use needs no copy:
//
//   X := Y + Z, the last use of Z       while Y ≠ 0 do [Y := Y - 1; X := X + 1; W1 := W1 + 1];
//                                       while W1 ≠ 0 do [W1 := W1 - 1; Y := Y + 1];
//                                       while Z ≠ 0 do [Z := Z - 1; X := X + 1]
#include "regmachine/to_simple/from_register.hpp"

#include <algorithm>
#include <array>

#include "core/flow/flat_pass.hpp"
#include "core/flow/flatten.hpp"
#include "core/flow/jumps.hpp"
#include "core/flow/liveness.hpp"
#include "regmachine/full/print.hpp"
#include "regmachine/to_simple/macros.hpp"

namespace ctchain::simple {
namespace {

using flow::Goto;
using flow::Label;
using flow::Variable;
using regmachine::Expression;
using regmachine::Operator;

bool isConstant(const Expression& expression, std::uint64_t value) {
  return expression.isConstant() && expression.constant == value;
}

bool isZeroTest(const Expression& test) {
  return isRelation(test.op) && test.op != Operator::Less && test.op != Operator::GreaterOrEqual &&
         isConstant(test.operands[1], 0);
}

/// What has a macro of its own: a test for 0, a test of parity, and a small step up or down.
bool keepsOperand(const Expression& parent, std::size_t position) {
  const Expression& operand = parent.operands[position];
  if (isZeroTest(parent)) {
    return position == 1 ||
           (operand.isOperation() && operand.op == Operator::Modulo &&
            operand.operands[0].isVariable() && isConstant(operand.operands[1], 2));
  }
  return (parent.op == Operator::Add || parent.op == Operator::Subtract) && position == 1 &&
         operand.isConstant() && operand.constant <= largestCounted;
}

std::size_t occurrences(Variable variable, const Expression& expression) {
  std::size_t count = expression.isVariable() && expression.variable == variable ? 1 : 0;
  for (const Expression& operand : expression.operands) count += occurrences(variable, operand);
  return count;
}

class Compiler {
 public:
  explicit Compiler(const regmachine::Program& source)
      : flat_(flow::flatten<regmachine::Language>(source, keepsOperand)),
        liveness_(flat_.program),
        landings_(flat_.program.commands),
        out_{{flat_.program.variables, source.inputCount, {}}, {}},
        code_(flat_.program.commands.size() + 1),
        macros_(code_, out_.program.variables) {}

  Compiled<Program> run() && {
    for (std::size_t input = 0; input < out_.program.inputCount; ++input) {
      if (!liveness_.isLive(idAt<Variable>(input), Label{})) macros_.drain(idAt<Variable>(input));
    }
    flow::translateEach(flat_, code_, out_, [&](Label label, const auto& command) {
      macros_.releaseScratch();
      emptied_.clear();
      translate(label, command);
    });
    out_.map.textHints["flat"] = regmachine::print(flat_.program);
    return std::move(out_);
  }

 private:
  void translate(Label, const Goto& jump) { code_.emit(jump); }
  void translate(Label, const regmachine::Return& stop) { code_.emit(Return{stop.value.variable}); }

  void translate(Label label, const regmachine::Assign& assign) {
    const Variable target = assign.target;
    current_ = &assign.value;
    successors_ = {next(label), next(label)};
    target_ = target;
    const Variable result = compute(assign.value);
    if (!liveness_.isLive(target, next(label))) {
      macros_.drain(result);
    } else if (result != target) {
      macros_.drain(result, {target});
    }
  }

  /// Gives the variable that holds the value afterwards.
  Variable compute(const Expression& value) {
    if (value.isConstant()) {
      macros_.load(value.constant, *target_);
      return *target_;
    }
    if (value.isVariable()) return takeToChange(value);
    if (value.op == Operator::Add || value.op == Operator::Subtract) return computeInPlace(value);
    const Variable left = take(value.operands.front());
    const Variable right = value.operands.size() == 2 ? take(value.operands.back()) : left;
    const Variable result = resultHolder();
    switch (value.op) {
      case Operator::Multiply: macros_.multiply(left, right, result); break;
      case Operator::Divide: macros_.divide(left, right, result, std::nullopt); break;
      case Operator::Modulo: macros_.divide(left, right, std::nullopt, result); break;
      case Operator::Power: macros_.raise(left, right, result); break;
      case Operator::Pair: macros_.pair(left, right, result); break;
      case Operator::First: macros_.first(left, result); break;
      default: macros_.second(left, result); break;
    }
    return result;
  }

  Variable computeInPlace(const Expression& value) {
    const bool adds = value.op == Operator::Add;
    const Expression& right = value.operands[1];
    const Variable result = takeToChange(value.operands[0]);
    if (right.isConstant() && adds) {
      macros_.countUp(result, right.constant.small());
    } else if (right.isConstant()) {
      macros_.countDown(result, right.constant.small());
    } else if (!adds) {
      macros_.subtract(result, take(right));
    } else if (isLastUse(right)) {
      macros_.drain(right.variable, {result});
    } else {
      macros_.addCopy(right.variable, result);
    }
    return result;
  }

  void translate(Label label, const regmachine::Branch& branch) {
    current_ = &branch.test;
    successors_ = {branch.then, branch.otherwise};
    target_.reset();
    const Label then = code_.fresh();
    const Label otherwise = code_.fresh();
    test(branch.test, then, otherwise);
    leave(label, then, branch.then);
    leave(label, otherwise, branch.otherwise);
  }

  void test(const Expression& relation, Label then, Label otherwise) {
    const Operator op = relation.op;
    if (op == Operator::NotEqual || op == Operator::Greater || op == Operator::Less) {
      std::swap(then, otherwise);
    }
    const Expression& subject = relation.operands[0];
    if (isZeroTest(relation)) {
      if (subject.isVariable()) return code_.emit(IfZero{subject.variable, then, otherwise});
      return macros_.testEven(take(subject.operands[0]), then, otherwise);
    }
    Variable left = take(subject);
    Variable right = take(relation.operands[1]);
    if (op == Operator::Equal || op == Operator::NotEqual) {
      return macros_.testEqual(left, right, then, otherwise);
    }
    if (op == Operator::GreaterOrEqual || op == Operator::Less) std::swap(left, right);
    macros_.testAtMost(left, right, then, otherwise);
  }

  /// Makes `exit` lead to `destination`, clearing the variables that die on the way.
  void leave(Label from, Label exit, Label destination) {
    const std::size_t start = code_.size();
    code_.place(exit);
    // A test that jumps to itself has changed nothing, and so does that for ever.
    if (destination == from) return code_.emitStuck();
    if (landings_[destination]) {
      for (const Variable variable : liveness_.before(from)) {
        const bool isEmpty =
            std::find(emptied_.begin(), emptied_.end(), variable) != emptied_.end();
        if (!isEmpty && !liveness_.isLive(variable, destination)) macros_.drain(variable);
      }
    }
    if (code_.size() == start) {
      code_.alias(exit, destination);
    } else {
      code_.emit(Goto{destination});
    }
  }

  bool isNeededLater(Variable variable) const {
    return variable != target_ && (liveness_.isLive(variable, successors_[0]) ||
                                   liveness_.isLive(variable, successors_[1]));
  }

  /// Operands are used from left to right, so of two that are alike the first is not the last use.
  bool isLastUse(const Expression& operand) const {
    const bool comesAgain =
        &operand == current_->operands.data() && occurrences(operand.variable, *current_) > 1;
    return !comesAgain && !isNeededLater(operand.variable);
  }

  /// The target is 0 unless it is also an operand.
  Variable resultHolder() {
    return occurrences(*target_, *current_) == 0 ? *target_ : macros_.scratch();
  }

  /// A variable with the operand's value that a macro may empty.
  Variable take(const Expression& operand) {
    if (isLastUse(operand)) return emptied_.emplace_back(operand.variable);
    const Variable copy = macros_.scratch();
    macros_.addCopy(operand.variable, copy);
    return copy;
  }

  /// Like `take`, for a value that becomes the result where it stands.
  Variable takeToChange(const Expression& operand) {
    if (isLastUse(operand)) return operand.variable;
    const Variable copy = resultHolder();
    macros_.addCopy(operand.variable, copy);
    return copy;
  }

  Compiled<regmachine::Program> flat_;
  flow::Liveness liveness_;
  flow::Landings landings_;
  Compiled<Program> out_;
  flow::Assembler<Command> code_;
  Macros macros_;

  // The command being translated.
  const Expression* current_ = nullptr;
  std::array<Label, 2> successors_{};
  std::optional<Variable> target_;
  std::vector<Variable> emptied_;
};

}  // namespace

Compiled<Program> fromRegister(const regmachine::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::simple
