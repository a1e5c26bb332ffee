#include "lisp0/code.hpp"

#include <optional>
#include <utility>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::uint32_t longestPath = 30;

// What follows an expression's evaluation.
enum class After { Return, NoArgument, Argument };

class Generator {
 public:
  explicit Generator(const Program& program) : program_(program) {
    for (const Expression& expression : program.expressions) {
      bool reads = expression.form == Form::Variable;
      for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
        reads = reads || readsArgument_[indexOf(expression.operands[i])];
      }
      readsArgument_.push_back(reads);
    }
  }

  std::vector<Instruction> generate() {
    std::vector<std::uint32_t> entries;
    for (const Function& function : program_.functions) {
      entries.push_back(here());
      evaluate(function.body, After::Return);
    }
    for (Instruction& instruction : code_) {
      const Operation operation = instruction.operation;
      if (operation >= Operation::Call && operation <= Operation::TailCall) {
        instruction.target = entries[indexOf(program_[instruction.expression].callee)];
      }
    }
    return std::move(code_);
  }

 private:
  std::uint32_t here() const { return static_cast<std::uint32_t>(code_.size()); }

  std::uint32_t emit(Operation operation, ExpressionId id, Operand left = {}, Operand right = {}) {
    poll();
    code_.push_back({operation, left, right, 0, std::exchange(steps_, 0), id});
    return here() - 1;
  }

  After thenEvaluating(ExpressionId id, After after) const {
    return readsArgument_[indexOf(id)] || after == After::Argument ? After::Argument
                                                                   : After::NoArgument;
  }

  std::optional<Operand> inPlace(ExpressionId id) const {
    if (program_[id].form == Form::Quote) return Operand{Operand::Kind::Constant, 1, id};
    std::uint32_t path = 1;
    for (; program_[id].form != Form::Variable; id = program_[id].operands[0]) {
      const Form form = program_[id].form;
      if ((form != Form::Head && form != Form::Tail) || path >> longestPath != 0) return {};
      path = path << 1 | (form == Form::Tail ? 1 : 0);
    }
    return Operand{Operand::Kind::Path, path, id};
  }

  Operand operand(ExpressionId id, After after) {
    if (const auto found = inPlace(id)) {
      steps_ += indexOf(id) - indexOf(found->expression) + 1;
      return *found;
    }
    evaluate(id, after == After::Return ? After::NoArgument : after);
    return {};
  }

  // The left one may wait only if the right one runs no code, or it would fail out of turn.
  std::pair<Operand, Operand> operandPair(const Expression& expression, After after) {
    const ExpressionId left = expression.operands[0];
    const ExpressionId right = expression.operands[1];
    Operand first;
    if (inPlace(right)) {
      first = operand(left, thenEvaluating(right, after));
    } else {
      evaluate(left, thenEvaluating(right, after));
    }
    return {first, operand(right, after)};
  }

  // Pushes the value of `id`, or returns it.
  void evaluate(ExpressionId id, After after) {
    if (inPlace(id)) {
      emit(after == After::Return ? Operation::Return : Operation::Push, id, operand(id, after));
      return;
    }
    ++steps_;
    deeper([&] { compound(id, after); });
  }

  void compound(ExpressionId id, After after) {
    const Expression& expression = program_[id];
    if (expression.form == Form::If) return conditional(id, after);
    if (expression.form == Form::Call) {
      emit(after == After::Return       ? Operation::TailCall
           : after == After::NoArgument ? Operation::LastCall
                                        : Operation::Call,
           id, operand(expression.operands[0], after));
      return;
    }
    if (expression.form == Form::Cons) {
      const auto [left, right] = operandPair(expression, after);
      emit(Operation::Cons, id, left, right);
    } else {
      emit(expression.form == Form::Head   ? Operation::Head
           : expression.form == Form::Tail ? Operation::Tail
                                           : Operation::Atom,
           id, operand(expression.operands[0], after));
    }
    if (after == After::Return) emit(Operation::Return, id);
  }

  void conditional(ExpressionId id, After after) {
    const auto& operands = program_[id].operands;
    const auto [left, right] =
        operandPair(program_[id], thenEvaluating(operands[2], thenEvaluating(operands[3], after)));
    const std::uint32_t test = emit(Operation::JumpIfDifferent, id, left, right);
    evaluate(operands[2], after);
    const std::uint32_t jump = after == After::Return ? 0 : emit(Operation::Jump, id);
    code_[test].target = here();
    evaluate(operands[3], after);
    if (after != After::Return) code_[jump].target = here();
  }

  const Program& program_;
  std::vector<bool> readsArgument_;
  std::vector<Instruction> code_;
  std::uint32_t steps_ = 0;
};

}  // namespace

std::vector<Instruction> generateCode(const Program& program) {
  return Generator(program).generate();
}

}  // namespace ctchain::lisp0
