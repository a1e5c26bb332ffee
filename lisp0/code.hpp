// The linear form in which the evaluator runs a program: instructions over numbered slots.
//
//   (CONS (HEAD X) (F (TAIL X)))     a := HEAD X;  Push a;  b := TAIL X;  Call F on b;
//                                    c := Pop;  d := CONS c result;  Return d
//
// All calls share the slots, so a value that is needed after a call waits on a stack.
#pragma once

#include <cstdint>
#include <vector>

#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

using Slot = std::uint32_t;
inline constexpr Slot argumentSlot = 0;
inline constexpr Slot resultSlot = 1;
inline constexpr Slot nilSlot = 2;
inline constexpr Slot firstConstantSlot = 3;

enum class Operation : std::uint8_t {
  Head,
  Tail,
  Atom,
  Cons,
  // These make the left operand of the next instruction, and carry that out as well.
  HeadForTest,
  TailForTest,
  ConsForCall,
  ConsForTailCall,
  Push,
  Pop,
  // Only these add their steps to the count.
  Move,
  Jump,
  JumpIfDifferent,
  /// The same, where `right` holds an atom.
  JumpIfNotAtom,
  /// It keeps `right` as the argument to go on with, which is NIL if the caller needs none.
  Call,
  TailCall,
  Return,
};

struct Instruction {
  Operation operation = Operation::Return;
  Slot left = 0;
  Slot right = 0;
  /// The slot that it sets, or the instruction to which it jumps or calls.
  std::uint32_t target = 0;
  /// The expressions whose evaluation has begun since the count was last added to.
  std::uint32_t steps = 0;
  ExpressionId expression{};
};

struct Code {
  /// A run starts at the first.
  std::vector<Instruction> instructions;
  /// What the slots from firstConstantSlot on hold.
  std::vector<Datum> constants;
  std::size_t slotCount = 0;
};

Code generateCode(const Program& program);

}  // namespace ctchain::lisp0
