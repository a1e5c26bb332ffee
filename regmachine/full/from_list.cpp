// Each variable holds the code of its list. Codes of atoms are odd, and those of pairs even.
//
//   X := (CONS Y Z)      X := pair(Y, Z)
//   X := (HEAD Y)        1: if Y MOD 2 = 0 goto 3 else 2    2: goto 2    3: X := first(Y)
//   X := (ATOM Y)        if Y MOD 2 = 0 then X := 63621 else X := 61
//   X := (EQUAL Y Z)     if Y = Z then X := 61 else X := 63621
//   if X goto L else M   if X = 63621 goto M else L
#include "regmachine/full/from_list.hpp"

#include <unordered_map>

#include "core/flow/flat_pass.hpp"
#include "core/flow/flatten.hpp"
#include "core/flow/liveness.hpp"
#include "listmachine/print.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::regmachine {
namespace {

using flow::Goto;
using flow::Label;
using flow::Variable;
using lisp0::Datum;
using ListExpression = listmachine::Expression;
using ListOperator = listmachine::Operator;

bool isQuotedAtom(const ListExpression& parent, std::size_t position) {
  return parent.operands[position].isConstant() && parent.operands[position].constant.isAtom();
}

Expression codeOf(const Datum& atom) { return Expression::of(encode(atom)); }

Expression operand(const ListExpression& leaf) {
  return leaf.isVariable() ? Expression::of(leaf.variable) : codeOf(leaf.constant);
}

Expression isEven(const ListExpression& leaf) {
  return Expression::of(Operator::Equal,
                        Expression::of(Operator::Modulo, operand(leaf), Expression::of(Natural(2))),
                        Expression::of(Natural(0)));
}

class Compiler {
 public:
  explicit Compiler(const listmachine::Program& source)
      : flat_(flow::flatten<listmachine::Language>(source, isQuotedAtom)),
        out_{{flat_.program.variables, source.inputCount, {}}, {}},
        temporaries_(out_.program.variables, "Q"),
        code_(flat_.program.commands.size() + 1) {}

  Compiled<Program> run() && {
    // Registers start at 0, where list variables start at NIL.
    const flow::Liveness liveness(flat_.program);
    for (const Variable variable : liveness.before(Label{})) {
      if (indexOf(variable) >= out_.program.inputCount) code_.emit(Assign{variable, codeOf({})});
    }
    flow::translateEach(flat_, code_, out_,
                        [&](Label, const auto& command) { translate(command); });
    out_.map.textHints["flat"] = listmachine::print(flat_.program);
    return std::move(out_);
  }

 private:
  void translate(const Goto& jump) { code_.emit(jump); }
  void translate(const listmachine::Return& stop) { code_.emit(Return{operand(stop.value)}); }
  void translate(const listmachine::Branch& branch) {
    test(branch.test, branch.then, branch.otherwise);
  }
  void translate(const listmachine::Assign& command) { assign(command.target, command.value); }

  void test(const ListExpression& value, Label then, Label otherwise) {
    const auto& operands = value.operands;
    if (value.isOperation() && value.op == ListOperator::Atom) {
      code_.emit(Branch{isEven(operands[0]), otherwise, then});
    } else if (value.isOperation() && value.op == ListOperator::Equal) {
      code_.emit(Branch{Expression::of(Operator::Equal, operand(operands[0]), operand(operands[1])),
                        then, otherwise});
    } else {
      const Variable tested = value.isVariable() ? value.variable : temporaries_[0];
      if (!value.isVariable()) assign(tested, value, 1);
      code_.emit(Branch{Expression::of(Operator::Equal, Expression::of(tested), codeOf({})),
                        otherwise, then});
    }
  }

  void assign(Variable target, const ListExpression& value, std::size_t busy = 0) {
    if (value.isVariable()) return code_.emit(Assign{target, operand(value)});
    if (value.isConstant()) return build(value.constant, target, busy);
    const auto& operands = value.operands;
    switch (value.op) {
      case ListOperator::Head: return select(target, Operator::First, operands[0]);
      case ListOperator::Tail: return select(target, Operator::Second, operands[0]);
      case ListOperator::Cons: return emitPair(target, operand(operands[0]), operand(operands[1]));
      default: return assignTruth(target, value);
    }
  }

  /// `first` and `second` have a value for an atom's code too, so the parity is tested first.
  void select(Variable target, Operator selector, const ListExpression& whole) {
    const Label isPair = code_.fresh();
    const Label isAtom = code_.fresh();
    code_.emit(Branch{isEven(whole), isPair, isAtom});
    code_.place(isAtom);
    code_.emitStuck();
    code_.place(isPair);
    code_.emit(Assign{target, Expression::of(selector, operand(whole))});
  }

  void assignTruth(Variable target, const ListExpression& value) {
    const Label yes = code_.fresh();
    const Label no = code_.fresh();
    const Label done = code_.fresh();
    test(value, yes, no);
    code_.place(yes);
    code_.emit(Assign{target, codeOf(Datum::truth(true))});
    code_.emit(Goto{done});
    code_.place(no);
    code_.emit(Assign{target, codeOf(Datum::truth(false))});
    code_.place(done);
  }

  void emitPair(Variable target, Expression head, Expression tail) {
    code_.emit(Assign{target, Expression::of(Operator::Pair, std::move(head), std::move(tail))});
  }

  std::size_t registersFor(const Datum& datum) {
    if (datum.isAtom()) return 0;
    const std::uint64_t key = datum.handle().identity();
    if (const auto found = needs_.find(key); found != needs_.end()) return found->second;
    const std::size_t head = deeper([&] { return registersFor(datum.head()); });
    const std::size_t tail = deeper([&] { return registersFor(datum.tail()); });
    return needs_[key] = head == tail ? head + 1 : std::max(head, tail);
  }

  /// A quoted list's code is a tower, so it is built with `pair`, its more demanding part first.
  void build(const Datum& datum, Variable target, std::size_t busy) {
    if (datum.isAtom()) return code_.emit(Assign{target, codeOf(datum)});
    bool targetIsFree = true;
    const auto part = [&](const Datum& value) {
      if (value.isAtom()) return codeOf(value);
      const Variable holder = std::exchange(targetIsFree, false) ? target : temporaries_[busy++];
      deeper([&] { build(value, holder, busy); });
      return Expression::of(holder);
    };
    const bool headFirst = registersFor(datum.head()) > registersFor(datum.tail());
    Expression early = part(headFirst ? datum.head() : datum.tail());
    Expression late = part(headFirst ? datum.tail() : datum.head());
    if (!headFirst) std::swap(early, late);
    emitPair(target, std::move(early), std::move(late));
  }

  Compiled<listmachine::Program> flat_;
  Compiled<Program> out_;
  flow::Temporaries temporaries_;
  flow::Assembler<Command> code_;
  std::unordered_map<std::uint64_t, std::size_t> needs_;
};

}  // namespace

Compiled<Program> fromList(const listmachine::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::regmachine
