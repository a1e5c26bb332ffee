#include "lisp0/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/run/call_watch.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/code.hpp"
#include "lisp0/heap.hpp"

namespace ctchain::lisp0 {
namespace {

using Ref = Heap::Ref;

constexpr std::size_t mostStepsBetweenChecks = 1 << 14;

class Evaluator {
 public:
  Evaluator(const Program& program, const RunOptions<Snapshot>& options, Result<Datum>& result)
      : program_(program), options_(options), result_(result) {}

  std::uint64_t steps() const { return steps_; }

  Datum run(const Datum& input) {
    code_ = generateCode(program_);
    slots_ = {heap_.add(input), Heap::nil, Heap::nil};
    for (const Datum& constant : code_.constants) slots_.push_back(heap_.add(constant));
    slots_.resize(code_.slotCount);
    if (options_.observer) options_.observer({.value = input});
    makeRoom();
    return heap_.datumOf(execute());
  }

 private:
  struct Call {
    std::uint32_t entry = 0;
    Ref argument = Heap::nil;
  };

  // It works on copies of the members that change most, and puts them back before it calls out.
  // Each operation has its own jump to the next, which the processor predicts far better than one.
  [[gnu::noinline]] Ref execute() {
    static void* const operations[] = {&&head,
                                       &&tail,
                                       &&atom,
                                       &&cons,
                                       &&headForTest,
                                       &&tailForTest,
                                       &&consForCall,
                                       &&consForTailCall,
                                       &&push,
                                       &&pop,
                                       &&move,
                                       &&jump,
                                       &&jumpIfDifferent,
                                       &&jumpIfNotAtom,
                                       &&call,
                                       &&tailCall,
                                       &&giveBack};
    const Instruction* const code = code_.instructions.data();
    const Instruction* at = code;
    Ref* const slots = slots_.data();
    Heap::Cells cells = heap_.cells;
    Ref* waiting = waiting_.data();
    const Instruction** returns = returns_.data();
    std::uint64_t steps = 0;
    Ref value = Heap::nil;
    const auto check = [&] {
      steps_ = steps;
      heap_.cells.count = cells.count;
      waitingCount_ = static_cast<std::size_t>(waiting - waiting_.data());
      depth_ = static_cast<std::size_t>(returns - returns_.data());
      value = checkpoint(*at, value);
      cells = heap_.cells;
      waiting = waiting_.data() + waitingCount_;
      returns = returns_.data() + depth_;
    };
    const auto save = [&](std::uint64_t more) {
      steps_ = steps + more;
      heap_.cells.count = cells.count;
    };
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement
#define CTCHAIN_GO_TO(place) goto* operations[indexOf((at = (place))->operation)]
    CTCHAIN_GO_TO(code);
  head:
    value = cells.pairs[slots[at->left]].head;
    if (value == Heap::none) goto isAtom;
    slots[at->target] = value;
    CTCHAIN_GO_TO(at + 1);
  tail:
    value = slots[at->left];
    if (cells.isAtom(value)) goto isAtom;
    slots[at->target] = cells.pairs[value].tail;
    CTCHAIN_GO_TO(at + 1);
  atom:
    slots[at->target] = cells.isAtom(slots[at->left]) ? Heap::truth : Heap::nil;
    CTCHAIN_GO_TO(at + 1);
  cons:
    slots[at->target] = cells.cons(slots[at->left], slots[at->right]);
    CTCHAIN_GO_TO(at + 1);
  push:
    *waiting++ = slots[at->left];
    CTCHAIN_GO_TO(at + 1);
  pop:
    slots[at->target] = *--waiting;
    CTCHAIN_GO_TO(at + 1);
  move:
    steps += at->steps;
    slots[at->target] = slots[at->left];
    CTCHAIN_GO_TO(at + 1);
  jumpIfDifferent:
    steps += at->steps;
    if (heap_.areEqual(cells, slots[at->left], slots[at->right])) CTCHAIN_GO_TO(at + 1);
    CTCHAIN_GO_TO(code + at->target);
  headForTest:
    value = cells.pairs[slots[at->left]].head;
    if (value == Heap::none) goto isAtom;
    slots[at++->target] = value;
    steps += at->steps;
    if (value == slots[at->right]) CTCHAIN_GO_TO(at + 1);
    CTCHAIN_GO_TO(code + at->target);
  tailForTest:
    value = slots[at->left];
    if (cells.isAtom(value)) goto isAtom;
    slots[at++->target] = value = cells.pairs[value].tail;
    steps += at->steps;
    if (value == slots[at->right]) CTCHAIN_GO_TO(at + 1);
    CTCHAIN_GO_TO(code + at->target);
  jumpIfNotAtom:
    steps += at->steps;
    if (slots[at->left] == slots[at->right]) CTCHAIN_GO_TO(at + 1);
  jump:
    CTCHAIN_GO_TO(code + at->target);
  consForCall:
    *waiting++ = slots[at[1].right];
    *returns++ = at + 2;
  consForTailCall:
    value = cells.cons(slots[at->left], slots[at->right]);
    ++at;
    goto enter;
  call:
    *waiting++ = slots[at->right];
    *returns++ = at + 1;
  tailCall:
    value = slots[at->left];
  enter:
    steps += at->steps;
    if (steps >= nextCheck_ || cells.count >= pairsAtNextCheck_) [[unlikely]]
      check();
    if (const Call* watched = watch_.watched();
        watched != nullptr && at->target == watched->entry &&
        heap_.areEqual(cells, value, watched->argument)) [[unlikely]] {
      save(0);
      failOnRepeat(*at, value);
    }
    if (watch_.wantsAnother(steps))
      watch_.watch({at->target, value}, static_cast<std::size_t>(returns - returns_.data()));
    slots[argumentSlot] = value;
    CTCHAIN_GO_TO(code + at->target);
  giveBack:
    steps += at->steps;
    value = slots[at->left];
    if (steps >= nextCheck_ || cells.count >= pairsAtNextCheck_) [[unlikely]]
      check();
    if (returns == returns_.data()) [[unlikely]] {
      save(0);
      return value;
    }
    watch_.returnFrom(static_cast<std::size_t>(returns - returns_.data()));
    slots[resultSlot] = value;
    slots[argumentSlot] = *--waiting;
    CTCHAIN_GO_TO(*--returns);
#undef CTCHAIN_GO_TO
  isAtom:
    save(at->steps);
    failOnAtom(at->expression, slots[at->left]);
  }

  // All that is not wanted at every call and return. Gives where `value` is now.
  [[gnu::noinline]] Ref checkpoint(const Instruction& instruction, Ref value) {
    result_.place = indexOf(instruction.expression);
    const Count maxSteps = options_.maxSteps;
    if (maxSteps != 0 && steps_ > maxSteps) throwOutOfSteps(maxSteps);
    reportSteps({steps_});
    poll(options_.observer ? 1 : stepsBetweenChecks_);
    if (options_.observer) observe(instruction, value);
    slots_[argumentSlot] = value;
    stepsBetweenChecks_ =
        std::min({2 * stepsBetweenChecks_, mostStepsBetweenChecks, pairsBetweenCollections});
    makeRoom();
    nextCheck_ = options_.observer ? 0 : steps_ + stepsBetweenChecks_;
    if (maxSteps != 0 && maxSteps < nextCheck_) nextCheck_ = static_cast<std::uint64_t>(maxSteps);
    return slots_[argumentSlot];
  }

  // Until the next check, the heap and the stacks grow with no test of their own.
  void makeRoom() {
    const std::size_t most = stepsBetweenChecks_ + code_.instructions.size();
    Call* const watched = watch_.watched();
    slots_[resultSlot] = Heap::nil;
    heap_.makeRoom(
        most, {{waiting_.data(), waitingCount_},
               {slots_.data(), firstConstantSlot + code_.constants.size()},
               {watched != nullptr ? &watched->argument : nullptr, watched != nullptr ? 1U : 0U}});
    pairsAtNextCheck_ = static_cast<Ref>(heap_.cells.count + stepsBetweenChecks_);
    extend(waiting_, waitingCount_ + 2 * most);
    extend(returns_, depth_ + 2 * most);
  }

  // Growing a stack copies it, which must fit the memory budget too.
  template <class Element>
  static void extend(std::vector<Element>& stack, std::size_t size) {
    if (size <= stack.size()) return;
    if (size > stack.capacity()) requireMemory(size * sizeof(std::uint64_t));
    stack.resize(size);
  }

  void observe(const Instruction& instruction, Ref value) {
    Snapshot snapshot{.depth = depth_, .value = heap_.datumOf(value), .steps = steps_};
    if (instruction.operation == Operation::Return) {
      snapshot.kind = Snapshot::Kind::Return;
      snapshot.function = functionOf(program_, instruction.expression);
      if (depth_ > 0) snapshot.call = (returns_[depth_ - 1] - 1)->expression;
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

  [[noreturn, gnu::noinline]] void failOnAtom(ExpressionId place, Ref atom) {
    fail(place, fmt::format("{} of the atom {}", keyword(program_[place].form),
                            abbreviate(heap_.datumOf(atom))));
  }

  [[noreturn, gnu::noinline]] void failOnRepeat(const Instruction& call, Ref argument) {
    fail(call.expression, fmt::format("never halts: {} on {} leads to the same call again",
                                      shorten(program_[program_[call.expression].callee].name),
                                      abbreviate(heap_.datumOf(argument))));
  }

  const Program& program_;
  const RunOptions<Snapshot>& options_;
  Result<Datum>& result_;
  // The first stretches are short, so that a short run needs little room.
  std::size_t stepsBetweenChecks_ = 1;
  Code code_;
  Heap heap_;
  std::vector<Ref> slots_;
  /// Values that wait to be operands, and the arguments of calls that wait.
  std::vector<Ref> waiting_;
  std::size_t waitingCount_ = 0;
  std::vector<const Instruction*> returns_;
  std::size_t depth_ = 0;
  Ref pairsAtNextCheck_ = 0;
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
