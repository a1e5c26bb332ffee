#include "listmachine/run.hpp"

#include "core/flow/interpreter.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/heap.hpp"

namespace ctchain::listmachine {
namespace {

using lisp0::Datum;
using lisp0::Heap;

[[noreturn]] void failOnAtom(const char* op, const Datum& atom) {
  throw Undefined(op + (" of the atom " + shorten(atom.name())));
}

Datum compute(Operator op, const Datum& left, const Datum& right) {
  switch (op) {
    case Operator::Head:
      if (left.isAtom()) failOnAtom("HEAD", left);
      return left.head();
    case Operator::Tail:
      if (left.isAtom()) failOnAtom("TAIL", left);
      return left.tail();
    case Operator::Atom: return Datum::truth(left.isAtom());
    case Operator::Cons: return Datum::cons(left, right);
    case Operator::Equal: break;
  }
  return Datum::truth(left == right);
}

/// The values of the run in progress, in a heap of its own.
struct OnHeap {
  static inline Heap* heap = nullptr;

  struct Value {
    Heap::Ref ref;

    Value(Heap::Ref place = Heap::nil) : ref(place) {}
    explicit Value(const Datum& datum) : ref(heap->add(datum)) {}
    bool operator==(const Value& other) const {
      return heap->areEqual(heap->cells, ref, other.ref);
    }
  };

  static bool isTrue(Value value) { return value.ref != Heap::nil; }

  static void makeRoom(std::size_t more, std::span<Value> slots, std::span<Value> kept) {
    if (heap->hasRoom(more)) [[likely]]
      return;
    std::vector<Heap::Ref> roots;
    for (const std::span<Value> some : {slots, kept}) {
      for (const Value value : some) roots.push_back(value.ref);
    }
    heap->makeRoom(more, {roots});
    std::copy_n(roots.begin(), slots.size(), slots.begin());
    std::copy_n(roots.rbegin(), kept.size(), kept.rbegin());
  }

  [[gnu::always_inline]] static Value compute(Operator op, Value left, Value right) {
    Heap::Cells& cells = heap->cells;
    switch (op) {
      case Operator::Head:
      case Operator::Tail:
        if (cells.isAtom(left.ref))
          failOnAtom(op == Operator::Head ? "HEAD" : "TAIL", heap->datumOf(left.ref));
        return op == Operator::Head ? cells.pairs[left.ref].head : cells.pairs[left.ref].tail;
      case Operator::Atom: return cells.isAtom(left.ref) ? Heap::truth : Heap::nil;
      case Operator::Cons: return cells.cons(left.ref, right.ref);
      case Operator::Equal: break;
    }
    return left == right ? Heap::truth : Heap::nil;
  }
};

Result<Datum> runOnHeap(const Program& program, std::span<const Datum> inputs, Count maxSteps) {
  Result<Datum> result;
  recordEnding(result, [&] {
    Heap heap;
    OnHeap::heap = &heap;
    const std::vector<OnHeap::Value> values(inputs.begin(), inputs.end());
    const auto run = flow::Interpreter<Language, OnHeap::compute, OnHeap>(program, values)
                         .run({.maxSteps = maxSteps});
    static_cast<Ending&>(result) = run;
    if (run.outcome == Outcome::Value) result.value = heap.datumOf(run.value.ref);
  });
  return result;
}

}  // namespace

Datum Language::apply(Operator op, const Datum& left, const Datum& right) {
  return compute(op, left, right);
}

Result<Datum> run(const Program& program, std::span<const Datum> inputs, const Options& options) {
  if (!options.literal && !options.observer) return runOnHeap(program, inputs, options.maxSteps);
  return flow::Interpreter<Language, compute>(program, inputs).run(options);
}

}  // namespace ctchain::listmachine
