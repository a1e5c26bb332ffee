#include "lisp0/code.hpp"

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::size_t maxKnownParts = 24;

// What follows an expression's evaluation.
enum class After { Return, NoArgument, Argument };

// The commonest pairs of instructions save a jump. `next` stays, as a branch may lead to it.
void join(Instruction& first, const Instruction& next) {
  using enum Operation;
  constexpr Operation pairs[][3] = {{Head, JumpIfNotAtom, HeadForTest},
                                    {Tail, JumpIfNotAtom, TailForTest},
                                    {Cons, Call, ConsForCall},
                                    {Cons, TailCall, ConsForTailCall}};
  for (const auto& [one, other, both] : pairs) {
    if (first.operation == one && next.operation == other && next.left == first.target)
      first.operation = both;
  }
}

class Generator {
 public:
  explicit Generator(const Program& program) : program_(program) {
    for (const Expression& expression : program.expressions) {
      const bool isPart = expression.form == Form::Head || expression.form == Form::Tail;
      Traits traits{.readsArgument = expression.form == Form::Variable,
                    .calls = expression.form == Form::Call,
                    .isPath = expression.form == Form::Variable ||
                              (isPart && traitsOf(expression.operands[0]).isPath)};
      for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
        traits.readsArgument |= traitsOf(expression.operands[i]).readsArgument;
        traits.calls |= traitsOf(expression.operands[i]).calls;
      }
      if (expression.form == Form::Quote) {
        traits.constant = firstConstantSlot + static_cast<Slot>(code_.constants.size());
        code_.constants.push_back(expression.constant);
      }
      traits_.push_back(traits);
    }
    code_.slotCount = firstConstantSlot + code_.constants.size();
  }

  Code generate() {
    std::vector<std::uint32_t> entries;
    for (const Function& function : program_.functions) {
      entries.push_back(here());
      known_.clear();
      evaluate(function.body, After::Return);
    }
    for (Instruction& call : code_.instructions) {
      if (call.operation == Operation::Call || call.operation == Operation::TailCall)
        call.target = entries[indexOf(program_[call.expression].callee)];
    }
    for (std::size_t at = 1; at < code_.instructions.size(); ++at)
      join(code_.instructions[at - 1], code_.instructions[at]);
    return std::move(code_);
  }

 private:
  struct Traits {
    bool readsArgument = false;
    bool calls = false;
    /// Whether it is the argument, or HEADs and TAILs of that.
    bool isPath = false;
    Slot constant = 0;
  };

  const Traits& traitsOf(ExpressionId id) const { return traits_[indexOf(id)]; }
  bool isConstant(ExpressionId id) const { return program_[id].form == Form::Quote; }
  std::uint32_t here() const { return static_cast<std::uint32_t>(code_.instructions.size()); }
  Slot newSlot() { return static_cast<Slot>(code_.slotCount++); }

  void emit(Operation operation, ExpressionId id, Slot left = 0, Slot right = 0, Slot target = 0) {
    poll();
    code_.instructions.push_back({operation, left, right, target, steps_, id});
    if (operation >= Operation::Move) steps_ = 0;
  }

  Slot compute(Operation operation, ExpressionId id, Slot left = 0, Slot right = 0) {
    emit(operation, id, left, right, newSlot());
    return code_.instructions.back().target;
  }

  // A pattern takes the same parts of the argument again and again.
  Slot partOf(Slot whole, ExpressionId id) {
    const Operation operation = program_[id].form == Form::Head ? Operation::Head : Operation::Tail;
    for (const Instruction& known : known_) {
      if (known.operation == operation && known.left == whole) return known.target;
    }
    const Slot part = compute(operation, id, whole);
    if (known_.size() < maxKnownParts) known_.push_back(code_.instructions.back());
    return part;
  }

  After thenEvaluating(ExpressionId id, After after) const {
    return traitsOf(id).readsArgument || after == After::Argument ? After::Argument
                                                                  : After::NoArgument;
  }

  // In post-order, each HEAD or TAIL of a path comes right after its operand.
  std::uint32_t startOf(ExpressionId path) const {
    std::uint32_t start = indexOf(path);
    while (program_.expressions[start].form != Form::Variable) --start;
    return start;
  }

  /// The steps of a constant or a path, and 0 for any other expression.
  std::uint32_t stepsInPlace(ExpressionId id) const {
    return traitsOf(id).isPath ? indexOf(id) - startOf(id) + 1 : isConstant(id) ? 1 : 0;
  }

  Slot readInPlace(ExpressionId id) {
    if (isConstant(id)) return traitsOf(id).constant;
    Slot part = argumentSlot;
    for (std::uint32_t at = startOf(id); at++ < indexOf(id);)
      part = partOf(part, idAt<ExpressionId>(at));
    return part;
  }

  std::pair<Slot, Slot> operandPair(ExpressionId id, After after) {
    const ExpressionId left = program_[id].operands[0];
    const ExpressionId right = program_[id].operands[1];
    if (stepsInPlace(left) != 0 && stepsInPlace(right) != 0) {
      steps_ += stepsInPlace(left) + stepsInPlace(right);
      const Slot first = readInPlace(left);
      return {first, readInPlace(right)};
    }
    const Slot first = evaluate(left, thenEvaluating(right, after));
    const bool waits = traitsOf(right).calls && !isConstant(left);
    if (waits) emit(Operation::Push, id, first);
    const Slot second = evaluate(right, after == After::Return ? After::NoArgument : after);
    return {waits ? compute(Operation::Pop, id) : first, second};
  }

  /// Gives the slot that holds the value, unless that is returned.
  Slot evaluate(ExpressionId id, After after) {
    const Form form = program_[id].form;
    const std::uint32_t inPlace = stepsInPlace(id);
    steps_ += std::max(inPlace, 1U);
    const Slot value = inPlace != 0 ? readInPlace(id) : deeper([&] { return compound(id, after); });
    if (after == After::Return && form != Form::If && form != Form::Call)
      emit(Operation::Return, id, value);
    return value;
  }

  Slot compound(ExpressionId id, After after) {
    const Expression& expression = program_[id];
    if (expression.form == Form::If) return conditional(id, after);
    if (expression.form == Form::Cons) {
      const auto [head, tail] = operandPair(id, after);
      return compute(Operation::Cons, id, head, tail);
    }
    const Slot operand =
        evaluate(expression.operands[0], after == After::Return ? After::NoArgument : after);
    if (expression.form == Form::Atom) return compute(Operation::Atom, id, operand);
    if (expression.form != Form::Call) return partOf(operand, id);
    emit(after == After::Return ? Operation::TailCall : Operation::Call, id, operand,
         after == After::Argument ? argumentSlot : nilSlot);
    known_.clear();
    return resultSlot;
  }

  Slot conditional(ExpressionId id, After after) {
    const auto& operands = program_[id].operands;
    const auto isAtom = [&](ExpressionId side) {
      return isConstant(side) && program_[side].constant.isAtom();
    };
    auto [left, right] =
        operandPair(id, thenEvaluating(operands[2], thenEvaluating(operands[3], after)));
    if (isAtom(operands[0])) std::swap(left, right);
    const std::uint32_t test = here();
    emit(isAtom(operands[0]) || isAtom(operands[1]) ? Operation::JumpIfNotAtom
                                                    : Operation::JumpIfDifferent,
         id, left, right);
    const std::vector<Instruction> knownAtTest = known_;
    const Slot value = newSlot();
    const auto branch = [&](ExpressionId way) {
      const Slot slot = evaluate(way, after);
      if (after != After::Return) emit(Operation::Move, id, slot, 0, value);
      known_ = knownAtTest;
    };
    branch(operands[2]);
    const std::uint32_t jump = here();
    if (after != After::Return) emit(Operation::Jump, id);
    code_.instructions[test].target = here();
    branch(operands[3]);
    if (after != After::Return) code_.instructions[jump].target = here();
    if (traitsOf(operands[2]).calls || traitsOf(operands[3]).calls) known_.clear();
    return value;
  }

  const Program& program_;
  std::vector<Traits> traits_;
  Code code_;
  /// The HEADs and TAILs whose slots are still good at this place.
  std::vector<Instruction> known_;
  std::uint32_t steps_ = 0;
};

}  // namespace

Code generateCode(const Program& program) { return Generator(program).generate(); }

}  // namespace ctchain::lisp0
