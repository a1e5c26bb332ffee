#include "lisp0/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/run/call_watch.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/code.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::uint64_t stepsBetweenChecks = 1 << 14;

bool isPair(const Handle& value) {
  return !value.isImmediate() && value.cell().kind == CellKind::Cons;
}

class Evaluator {
 public:
  Evaluator(const Program& program, const RunOptions<Snapshot>& options, Result<Datum>& result)
      : program_(program), options_(options), result_(result) {}

  std::uint64_t steps() const { return steps_; }

  [[gnu::flatten]] Datum run(const Datum& input) {
    code_ = generateCode(program_);
    argument_ = input.handle();
    if (options_.observer) options_.observer({.value = input});
    for (const Instruction* next = code_.data();;) {
      const Instruction& instruction = *next++;
      steps_ += instruction.steps;
      switch (instruction.operation) {
        case Operation::Push: stack_.push_back(read(instruction.left)); break;
        case Operation::Head:
        case Operation::Tail: {
          const Handle whole = take(instruction.left);
          if (!isPair(whole)) failOnAtom(instruction.expression, whole);
          stack_.push_back(instruction.operation == Operation::Head ? whole.cell().left
                                                                    : whole.cell().right);
          break;
        }
        case Operation::Atom:
          stack_.push_back(Datum::truth(!isPair(take(instruction.left))).handle());
          break;
        case Operation::Cons: {
          auto [head, tail] = takeBoth(instruction);
          stack_.push_back(Handle::intern(CellKind::Cons, std::move(head), std::move(tail)));
          break;
        }
        case Operation::JumpIfDifferent:
          if (!equal(instruction)) next = &code_[instruction.target];
          break;
        case Operation::Jump: next = &code_[instruction.target]; break;
        case Operation::Call:
        case Operation::LastCall: {
          Handle callersArgument = std::exchange(argument_, take(instruction.left));
          if (instruction.operation == Operation::LastCall) callersArgument = {};
          stack_.push_back(std::move(callersArgument));
          returns_.push_back(next);
          next = enter(instruction);
          break;
        }
        case Operation::TailCall:
          argument_ = take(instruction.left);
          next = enter(instruction);
          break;
        case Operation::Return: {
          Handle value = take(instruction.left);
          if (steps_ >= nextCheck_) checkpoint(instruction, value);
          if (returns_.empty()) return Datum(std::move(value));
          watch_.returnFrom(returns_.size());
          next = returns_.back();
          returns_.pop_back();
          argument_ = std::exchange(stack_.back(), std::move(value));
          break;
        }
      }
    }
  }

 private:
  struct Call {
    std::uint32_t entry = 0;
    Handle argument;
  };

  const Handle& read(const Operand& operand) {
    if (operand.kind == Operand::Kind::Constant) {
      return program_[operand.expression].constant.handle();
    }
    const Handle* part = &argument_;
    std::uint32_t id = indexOf(operand.expression);
    for (std::uint32_t path = operand.path; path > 1; path >>= 1) {
      ++id;  // in post-order, each HEAD or TAIL comes right after its operand
      if (!isPair(*part)) failOnAtom(idAt<ExpressionId>(id), *part);
      part = (path & 1) != 0 ? &part->cell().right : &part->cell().left;
    }
    return *part;
  }

  Handle take(const Operand& operand) {
    if (operand.kind != Operand::Kind::Stack) return read(operand);
    Handle top = std::move(stack_.back());
    stack_.pop_back();
    return top;
  }

  std::pair<Handle, Handle> takeBoth(const Instruction& instruction) {
    const bool rightOnTop = instruction.right.kind == Operand::Kind::Stack;
    if (!rightOnTop) return {take(instruction.left), read(instruction.right)};
    Handle right = take(instruction.right);
    return {take(instruction.left), std::move(right)};
  }

  bool equal(const Instruction& instruction) {
    if (instruction.left.kind != Operand::Kind::Stack) {
      const Handle& left = read(instruction.left);
      return left == read(instruction.right);
    }
    const auto [left, right] = takeBoth(instruction);
    return left == right;
  }

  const Instruction* enter(const Instruction& call) {
    if (steps_ >= nextCheck_) checkpoint(call, argument_);
    const Call* watched = watch_.watched();
    if (watched != nullptr && argument_ == watched->argument && call.target == watched->entry) {
      failOnRepeat(call);
    }
    if (watch_.wantsAnother(steps_)) watch_.watch({call.target, argument_}, returns_.size());
    return &code_[call.target];
  }

  // All that is not wanted at every call and return.
  [[gnu::noinline]] void checkpoint(const Instruction& instruction, const Handle& value) {
    result_.place = indexOf(instruction.expression);
    const Count maxSteps = options_.maxSteps;
    if (maxSteps != 0 && steps_ > maxSteps) throwOutOfSteps(maxSteps);
    reportSteps({steps_});
    poll(options_.observer ? 1 : stepsBetweenChecks);
    makeRoom(stack_);
    makeRoom(returns_);
    if (options_.observer) return observe(instruction, value);
    nextCheck_ = steps_ + stepsBetweenChecks;
    if (maxSteps != 0 && maxSteps < nextCheck_) nextCheck_ = static_cast<std::uint64_t>(maxSteps);
  }

  // Growing a stack copies it, which must fit the memory budget too.
  template <class Element>
  static void makeRoom(std::vector<Element>& stack) {
    if (stack.capacity() - stack.size() > 2 * stepsBetweenChecks) return;
    requireMemory(stack.size() * sizeof(void*));
    stack.reserve(2 * stack.size() + 4 * stepsBetweenChecks);
  }

  void observe(const Instruction& instruction, const Handle& value) const {
    Snapshot snapshot{.depth = returns_.size(), .value = Datum(value), .steps = steps_};
    if (instruction.operation == Operation::Return) {
      snapshot.kind = Snapshot::Kind::Return;
      snapshot.function = functionOf(program_, instruction.expression);
      if (!returns_.empty()) snapshot.call = (returns_.back() - 1)->expression;
    } else {
      if (instruction.operation == Operation::TailCall) snapshot.kind = Snapshot::Kind::TailCall;
      snapshot.function = program_[instruction.expression].callee;
      snapshot.call = instruction.expression;
    }
    options_.observer(snapshot);
  }

  [[noreturn]] void fail(ExpressionId place, const std::string& reason) {
    result_.place = indexOf(place);
    if (options_.maxSteps != 0 && steps_ > options_.maxSteps) throwOutOfSteps(options_.maxSteps);
    throw Undefined(reason);
  }

  [[noreturn, gnu::noinline]] void failOnAtom(ExpressionId place, const Handle& atom) {
    fail(place,
         fmt::format("{} of the atom {}", keyword(program_[place].form), abbreviate(Datum(atom))));
  }

  [[noreturn, gnu::noinline]] void failOnRepeat(const Instruction& call) {
    fail(call.expression, fmt::format("never halts: {} on {} leads to the same call again",
                                      shorten(program_[program_[call.expression].callee].name),
                                      abbreviate(Datum(argument_))));
  }

  const Program& program_;
  const RunOptions<Snapshot>& options_;
  Result<Datum>& result_;
  std::vector<Instruction> code_;
  Handle argument_;
  /// Values that wait to be operands, and the arguments of calls that wait.
  std::vector<Handle> stack_;
  std::vector<const Instruction*> returns_;
  CallWatch<Call> watch_;
  std::uint64_t steps_ = 0;
  std::uint64_t nextCheck_ = 0;
};

}  // namespace

Result<Datum> run(const Program& program, const Datum& input, const RunOptions<Snapshot>& options) {
  Result<Datum> result;
  Evaluator evaluator(program, options, result);
  recordEnding(result, [&] {
    result.value = evaluator.run(input);
    result.place.reset();
  });
  result.steps.count = evaluator.steps();
  if (options.maxSteps != 0) result.steps.count = std::min(result.steps.count, options.maxSteps);
  return result;
}

}  // namespace ctchain::lisp0
