// A function takes its argument in ARG and leaves its result in VALUE. STACK holds what must
// outlive a call, and a tag that says where to return. A tail call is a jump.
//
//   (CONS (HEAD x) (f (TAIL x)))      STACK := (CONS (HEAD ARG) STACK)
//                                     STACK := (CONS '1 STACK)
//                                     ARG := (TAIL ARG)
//                                     goto f
//                            tag 1:   T1 := (HEAD STACK); STACK := (TAIL STACK)
//                                     VALUE := (CONS T1 VALUE)
#include "listmachine/from_lisp0.hpp"

#include <unordered_map>

#include "core/flow/assembler.hpp"
#include "core/flow/temporaries.hpp"
#include "core/run/deep.hpp"
#include "listmachine/call_graph.hpp"

namespace ctchain::listmachine {
namespace {

using flow::Goto;
using flow::Label;
using flow::Variable;
using lisp0::Datum;
using lisp0::ExpressionId;
using lisp0::Form;

constexpr Variable argument{0};
constexpr Variable result{1};
/// Each variable lengthens the Turing machine's code for all the others, so more go on the stack.
constexpr std::size_t maxBusyTemporaries = 3;

Operator operatorOf(Form form) {
  switch (form) {
    case Form::Head: return Operator::Head;
    case Form::Tail: return Operator::Tail;
    case Form::Atom: return Operator::Atom;
    default: return Operator::Cons;
  }
}

bool isQuoted(const Expression& expression, const Datum& datum) {
  return expression.isConstant() && expression.constant == datum;
}

/// What the code after an expression still needs.
struct Context {
  bool keepsArgument = false;
  std::size_t busyTemporaries = 0;
};

class Compiler {
 public:
  explicit Compiler(const lisp0::Program& source)
      : source_(source),
        facts_(describeExpressions(source)),
        groups_(groupByTailCalls(source)),
        out_{{{"ARG", "VALUE"}, 1, {}}, {}},
        temporaries_(out_.program.variables, "T"),
        code_(source.functions.size()),
        exits_(source.functions.size()),
        joins_(source.expressions.size()) {}

  Compiled<Program> run() && {
    for (const ReturnGroup& group : groups_) planReturns(group);
    std::vector<std::uint32_t> entries(source_.functions.size());
    for (const ReturnGroup& group : groups_) {
      exit_ = group.callers.empty() ? std::optional<Label>() : code_.fresh();
      for (const lisp0::FunctionId function : group.functions) {
        code_.place(entryOf(function));
        entries[indexOf(function)] = numberOf(code_.placeOf(entryOf(function)));
        compileTail(source_[function].body);
      }
      if (exit_) emitExit(group);
    }
    code_.finish(out_.program.commands, out_.map.origins);
    out_.map.numberHints = {{"entries", entries}, {"exits", exits_}, {"joins", joins_}};
    return std::move(out_);
  }

 private:
  struct ReturnPoint {
    Label label;
    std::optional<Datum> tag;
  };

  static Label entryOf(lisp0::FunctionId function) { return idAt<Label>(indexOf(function)); }
  const ExpressionFacts& facts(ExpressionId id) const { return facts_[indexOf(id)]; }
  bool isFirst(const ReturnGroup& group) const { return &group == &groups_.front(); }
  void blame(ExpressionId id) { code_.setOrigin(indexOf(id) + 1); }

  /// A group with one place to return to needs no tag. The first one can also end the run.
  void planReturns(const ReturnGroup& group) {
    std::size_t number = 0;
    for (const ExpressionId call : group.callers) {
      ReturnPoint& point = returnPoints_[call] = {code_.fresh(), {}};
      if (isFirst(group) || group.callers.size() > 1) {
        point.tag = Datum::atom(std::to_string(++number));
      }
    }
  }

  void emitExit(const ReturnGroup& group) {
    code_.place(*exit_);
    code_.setOrigin(0);
    for (const lisp0::FunctionId function : group.functions) {
      exits_[indexOf(function)] = numberOf(code_.placeOf(*exit_));
    }
    if (isFirst(group)) {
      const Label resume = code_.fresh();
      const Label stop = code_.fresh();
      code_.emit(Branch{Expression::of(stack()), resume, stop});
      code_.place(stop);
      code_.emit(Return{Expression::of(result)});
      code_.place(resume);
    }
    const ReturnPoint& last = returnPoints_.at(group.callers.back());
    if (group.callers.size() > 1) assign(temporaries_[0], top());
    if (last.tag) drop();
    for (std::size_t i = 0; i + 1 < group.callers.size(); ++i) {
      const ReturnPoint& point = returnPoints_.at(group.callers[i]);
      const Label other = code_.fresh();
      code_.emit(Branch{Expression::of(Operator::Equal, Expression::of(temporaries_[0]),
                                       Expression::of(*point.tag)),
                        point.label, other});
      code_.place(other);
    }
    code_.emit(Goto{last.label});
  }

  Variable stack() {
    if (!stack_) {
      stack_ = idAt<Variable>(out_.program.variables.size());
      out_.program.variables.emplace_back("STACK");
    }
    return *stack_;
  }
  void assign(Variable target, Expression value) {
    if (value != Expression::of(target)) code_.emit(Assign{target, std::move(value)});
  }
  void push(Expression value) {
    assign(stack(), Expression::of(Operator::Cons, std::move(value), Expression::of(stack())));
  }
  Expression top() { return Expression::of(Operator::Head, Expression::of(stack())); }
  void drop() { assign(stack(), Expression::of(Operator::Tail, Expression::of(stack()))); }
  void pop(Variable target) {
    assign(target, top());
    drop();
  }

  /// Code that ends the present function with the value of `id`.
  void compileTail(ExpressionId id) {
    const lisp0::Expression& expression = source_[id];
    if (expression.form == Form::If) {
      const Label otherwise = compileTest(id, {});
      deeper([&] { compileTail(expression.operands[2]); });
      code_.place(otherwise);
      deeper([&] { compileTail(expression.operands[3]); });
      return;
    }
    const bool isCall = expression.form == Form::Call;
    Expression value = compile(isCall ? expression.operands[0] : id, {});
    blame(id);
    if (!isCall && !exit_) return code_.emit(Return{std::move(value)});
    assign(isCall ? argument : result, std::move(value));
    code_.emit(Goto{isCall ? entryOf(expression.callee) : *exit_});
  }

  /// Emits what `id` needs, and gives an expression for its value that must be used at once.
  Expression compile(ExpressionId id, Context context) {
    return deeper([&] {
      const lisp0::Expression& expression = source_[id];
      switch (expression.form) {
        case Form::Variable: return Expression::of(argument);
        case Form::Quote: return Expression::of(expression.constant);
        case Form::If: compileIf(id, context); return Expression::of(result);
        case Form::Call: compileCall(id, context); return Expression::of(result);
        default: return compileOperation(id, context);
      }
    });
  }

  Expression compileOperation(ExpressionId id, Context context) {
    const lisp0::Expression& expression = source_[id];
    Expression value =
        expression.form == Form::Cons
            ? compileBoth(Operator::Cons, id, context)
            : Expression::of(operatorOf(expression.form), compile(expression.operands[0], context));
    if (facts(id).isPlain) return value;
    blame(id);
    assign(result, std::move(value));
    return Expression::of(result);
  }

  /// Applies `op` to the first two operands of `id`, evaluated from left to right.
  Expression compileBoth(Operator op, ExpressionId id, Context context) {
    const ExpressionId rightId = source_[id].operands[1];
    const ExpressionFacts& right = facts(rightId);
    Expression left =
        compile(source_[id].operands[0],
                {context.keepsArgument || right.usesParameter, context.busyTemporaries});
    if (right.isPlain || left.isConstant()) {
      return Expression::of(op, std::move(left), compile(rightId, context));
    }
    const Variable held = temporaries_[context.busyTemporaries];
    const bool isStacked = right.hasCall || context.busyTemporaries == maxBusyTemporaries;
    blame(id);
    if (isStacked) {
      push(std::move(left));
    } else {
      assign(held, std::move(left));
      ++context.busyTemporaries;
    }
    Expression value = compile(rightId, context);
    blame(id);
    if (isStacked) pop(held);
    return Expression::of(op, Expression::of(held), std::move(value));
  }

  /// Goes on if the two sides of an IF are equal, and otherwise to the label that it gives.
  Label compileTest(ExpressionId id, Context context) {
    const auto& operands = source_[id].operands;
    context.keepsArgument |= facts(operands[2]).usesParameter || facts(operands[3]).usesParameter;
    Expression test = compileBoth(Operator::Equal, id, context);
    const Label equal = code_.fresh();
    const Label unequal = code_.fresh();
    blame(id);
    Expression& left = test.operands[0];
    if (isQuoted(test.operands[1], Datum())) {
      code_.emit(Branch{std::move(left), unequal, equal});
    } else if (isQuoted(test.operands[1], Datum::truth(true)) && left.isOperation() &&
               left.op == Operator::Atom) {
      code_.emit(Branch{std::move(left), equal, unequal});
    } else {
      code_.emit(Branch{std::move(test), equal, unequal});
    }
    code_.place(equal);
    return unequal;
  }

  void compileIf(ExpressionId id, Context context) {
    const auto compileBranch = [&](ExpressionId branch) {
      Expression value = compile(branch, context);
      blame(branch);
      assign(result, std::move(value));
    };
    const Label otherwise = compileTest(id, context);
    const Label join = code_.fresh();
    compileBranch(source_[id].operands[2]);
    code_.emit(Goto{join});
    code_.place(otherwise);
    compileBranch(source_[id].operands[3]);
    code_.place(join);
    joins_[indexOf(id)] = numberOf(code_.placeOf(join));
  }

  void compileCall(ExpressionId id, Context context) {
    Expression value = compile(source_[id].operands[0], context);
    const ReturnPoint& point = returnPoints_.at(id);
    blame(id);
    if (context.keepsArgument) push(Expression::of(argument));
    if (point.tag) push(Expression::of(*point.tag));
    assign(argument, std::move(value));
    code_.emit(Goto{entryOf(source_[id].callee)});
    code_.place(point.label);
    if (context.keepsArgument) pop(argument);
  }

  const lisp0::Program& source_;
  std::vector<ExpressionFacts> facts_;
  std::vector<ReturnGroup> groups_;
  Compiled<Program> out_;
  flow::Temporaries temporaries_;
  flow::Assembler<Command> code_;
  std::optional<Variable> stack_;
  std::unordered_map<ExpressionId, ReturnPoint> returnPoints_;
  /// The present group's way out. Without one, nobody waits for its value, and it ends the run.
  std::optional<Label> exit_;
  std::vector<std::uint32_t> exits_;
  std::vector<std::uint32_t> joins_;
};

}  // namespace

Compiled<Program> fromLisp0(const lisp0::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::listmachine
