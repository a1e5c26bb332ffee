// The linear form in which the evaluator runs a program: instructions over a stack of values.
#pragma once

#include <cstdint>
#include <vector>

#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// Constants and parts of the argument are read where they lie, as most operands are such.
struct Operand {
  enum class Kind : std::uint8_t { Stack, Constant, Path };

  Kind kind = Kind::Stack;
  /// A path's steps from the argument, lowest bit first, 1 for TAIL, and then a closing 1.
  std::uint32_t path = 1;
  /// The constant, or the variable that the path starts from.
  ExpressionId expression{};
};

enum class Operation : std::uint8_t {
  Push,
  Head,
  Tail,
  Atom,
  Cons,
  JumpIfDifferent,
  Jump,
  Call,
  /// A call after which the caller never reads its argument, and so lets go of it.
  LastCall,
  TailCall,
  Return,
};

struct Instruction {
  Operation operation = Operation::Push;
  Operand left;
  Operand right;
  /// Where a jump or call goes.
  std::uint32_t target = 0;
  /// The expressions whose evaluation begins here.
  std::uint32_t steps = 0;
  ExpressionId expression{};
};

/// A run starts at the first instruction.
std::vector<Instruction> generateCode(const Program& program);

}  // namespace ctchain::lisp0
