// Every scheme clears its target and its helpers first, and keeps its operands:
//
//   X := Y        W := 0; while Y ≠ 0 do [Y := Y - 1; W := W + 1];
//                 X := 0; while W ≠ 0 do [Y := Y + 1; W := W - 1; X := X + 1]
//   X := Y + Z    X := Y; X := X + Z, which is the above without X := 0
//   X := Y * Z    W := Z; X := 0; while W ≠ 0 do [X := X + Y; W := W - 1]
//   X := Y MOD Z  X := Y; while X ≥ Z do X := X - Z
//   X ≤ Y         W := X - Y; W = 0
//
// A target that a scheme would spoil, by being an operand too, gets its value from a helper. An
// operator with no value jumps to itself.
#include "regmachine/to_simple/as_in_report.hpp"

#include <functional>

#include "core/flow/assembler.hpp"
#include "core/flow/temporaries.hpp"
#include "core/run/deep.hpp"

namespace ctchain::simple {
namespace {

using flow::Goto;
using flow::Label;
using flow::Variable;
using regmachine::Expression;
using regmachine::Operator;
using enum regmachine::Operator;

Expression term(Variable variable) { return Expression::of(variable); }
Expression term(std::uint64_t number) { return Expression::of(Natural(number)); }
Expression term(Expression expression) { return expression; }
template <class Left, class Right>
Expression term(Left left, Operator op, Right right) {
  return Expression::of(op, term(std::move(left)), term(std::move(right)));
}

bool isNumber(const Expression& expression, std::uint64_t number) {
  return expression.isConstant() && expression.constant == number;
}

class Compiler {
 public:
  explicit Compiler(const regmachine::Program& source)
      : source_(source),
        out_{{source.variables, source.inputCount, {}}, {}},
        code_(source.commands.size()),
        helpers_(out_.program.variables, "W") {}

  Compiled<Program> run() && {
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      code_.place(idAt<Label>(index));
      code_.setOrigin(index + 1);
      busy_ = 0;
      std::visit([&](const auto& command) { translate(command); }, source_.commands[index]);
    }
    code_.finish(out_.program.commands, out_.map.origins);
    return std::move(out_);
  }

 private:
  void translate(const Goto& jump) { code_.emit(jump); }
  void translate(const regmachine::Return& stop) { code_.emit(Return{operand(stop.value)}); }
  void translate(const regmachine::Assign& command) { assign(command.target, command.value); }
  void translate(const regmachine::Branch& branch) {
    test(branch.test, branch.then, branch.otherwise);
  }

  void test(const Expression& relation, Label then, Label otherwise) {
    const std::size_t busy = busy_;
    const Operator op = relation.op;
    const bool isEquality = op == Equal || op == NotEqual;
    if (op == NotEqual || op == Greater || op == Less) std::swap(then, otherwise);
    Variable tested = operand(relation.operands[0]);
    if (!isEquality || !isNumber(relation.operands[1], 0)) {
      const Variable right = operand(relation.operands[1]);
      const Expression excess = term(tested, Subtract, right);
      const Expression lack = term(right, Subtract, tested);
      tested = operand(isEquality                           ? term(excess, Add, lack)
                       : op == LessOrEqual || op == Greater ? excess
                                                            : lack);
    }
    code_.emit(IfZero{tested, then, otherwise});
    busy_ = busy;
  }

  /// A variable with the expression's value.
  Variable operand(const Expression& value) {
    if (value.isVariable()) return value.variable;
    const Variable holder = helper();
    assign(holder, value);
    return holder;
  }

  void assign(Variable x, const Expression& value) {
    const std::size_t busy = busy_;
    if (value.isConstant()) {
      load(x, value.constant);
    } else if (value.isVariable()) {
      copy(x, value.variable == x ? copyOf(x) : value.variable);
    } else if (isStep(x, value)) {
      code_.emit(value.op == Add ? Command(Increment{x}) : Decrement{x});
    } else {
      deeper([&] { compute(x, value); });
    }
    busy_ = busy;
  }

  static bool isStep(Variable x, const Expression& value) {
    return (value.op == Add || value.op == Subtract) && value.operands[0] == term(x) &&
           isNumber(value.operands[1], 1);
  }

  void compute(Variable x, const Expression& value) {
    const Variable y = operand(value.operands.front());
    const Variable z = value.operands.size() == 2 ? operand(value.operands.back()) : y;
    const bool startsFromY = value.op == Add || value.op == Subtract || value.op == Modulo;
    if (x != z && (x != y || startsFromY)) return apply(x, y, value.op, z);
    const Variable result = helper();
    apply(result, y, value.op, z);
    copy(x, result);
  }

  void apply(Variable x, Variable y, Operator op, Variable z) {
    switch (op) {
      case Add:
        if (x != y) copy(x, y);
        return copy(x, z, true);
      case Subtract: {
        const Variable w = copyOf(z);
        if (x != y) copy(x, y);
        return countDown(w, [&] { code_.emit(Decrement{x}); });
      }
      case Multiply:
      case Power: {
        const Variable w = copyOf(z);
        load(x, op == Power ? 1 : 0);
        return countDown(w, [&] { assign(x, term(x, op == Power ? Multiply : Add, y)); });
      }
      case Modulo:
        failIfZero(z);
        if (x != y) copy(x, y);
        return loop(term(x, GreaterOrEqual, z), [&] { assign(x, term(x, Subtract, z)); });
      case Divide: {
        failIfZero(z);
        const Variable w = copyOf(y);
        load(x, 0);
        return loop(term(w, GreaterOrEqual, z), [&] {
          assign(w, term(w, Subtract, z));
          code_.emit(Increment{x});
        });
      }
      default: return applyPairing(x, y, op, z);
    }
  }

  void applyPairing(Variable x, Variable y, Operator op, Variable z) {
    if (op == Pair)
      return assign(x, term(term(term(2, Multiply, y), Add, 1), Multiply, term(2, Power, z)));
    if (op == First) {
      const Expression odd = term(y, Divide, term(2, Power, Expression::of(Second, term(y))));
      return assign(x, term(term(odd, Subtract, 1), Divide, 2));
    }
    failIfZero(y);
    load(x, 0);
    const Variable u = copyOf(y);
    loop(term(term(u, Modulo, 2), Equal, 0), [&] {
      assign(u, term(u, Divide, 2));
      code_.emit(Increment{x});
    });
  }

  void load(Variable x, const Natural& constant) {
    countDown(x, [] {});
    // The assembler refuses too many commands.
    for (Natural left = constant; !left.isZero(); left = left.isSmall() ? left - 1 : left)
      code_.emit(Increment{x});
  }

  /// X := Y, or X := X + Y.
  void copy(Variable x, Variable y, bool adds = false) {
    const Variable w = helper();
    load(w, 0);
    loop(term(y, NotEqual, 0), [&] {
      code_.emit(Decrement{y});
      code_.emit(Increment{w});
    });
    if (!adds) load(x, 0);
    loop(term(w, NotEqual, 0), [&] {
      code_.emit(Increment{y});
      code_.emit(Decrement{w});
      code_.emit(Increment{x});
    });
    --busy_;
  }

  Variable copyOf(Variable variable) {
    const Variable w = helper();
    copy(w, variable);
    return w;
  }

  void countDown(Variable counter, const std::function<void()>& body) {
    loop(term(counter, NotEqual, 0), [&] {
      body();
      code_.emit(Decrement{counter});
    });
  }

  void loop(const Expression& relation, const std::function<void()>& body) {
    const Label head = code_.here();
    const Label inside = code_.fresh();
    const Label after = code_.fresh();
    test(relation, inside, after);
    code_.place(inside);
    body();
    code_.emit(Goto{head});
    code_.place(after);
  }

  void failIfZero(Variable variable) {
    const Label here = code_.here();
    const Label after = code_.fresh();
    code_.emit(IfZero{variable, here, after});
    code_.place(after);
  }

  Variable helper() { return helpers_[busy_++]; }

  const regmachine::Program& source_;
  Compiled<Program> out_;
  flow::Assembler<Command> code_;
  flow::Temporaries helpers_;
  std::size_t busy_ = 0;
};

}  // namespace

Compiled<Program> asInReport(const regmachine::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::simple
