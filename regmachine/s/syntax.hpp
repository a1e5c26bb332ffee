// The language S of Davis, Sigal and Weyuker, with its macros already expanded.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/flow/control.hpp"

namespace ctchain::slang {

enum class Op {
  Increment,  ///< V ← V + 1
  Decrement,  ///< V ← V - 1, which stops at 0
  Dummy,      ///< V ← V
  Branch,     ///< IF V ≠ 0 GOTO L
};

/// A label's position in the list A, B, C, D, E, A2, B2, ..., counted from 1.
enum class LabelName : std::uint32_t {};
inline constexpr LabelName unlabelled{0};

struct Instruction {
  Op op = Op::Dummy;
  flow::Variable variable{};
  /// Of a Branch: the instruction that it jumps to, or the program's length if it halts.
  flow::Label to{};
  LabelName label = unlabelled;
  friend bool operator==(const Instruction&, const Instruction&) = default;
};

/// Every instruction that is jumped to has a label, and no two have the same.
struct Program {
  /// The inputs X1 to Xn, then Y, then the local variables.
  std::vector<std::string> variables = {"Y"};
  std::size_t inputCount = 0;
  std::vector<Instruction> instructions;
  /// The label that halting jumps name. No instruction has it.
  LabelName exit{5};

  flow::Variable output() const { return idAt<flow::Variable>(inputCount); }
  flow::Label end() const { return idAt<flow::Label>(instructions.size()); }

  friend bool operator==(const Program& left, const Program& right) {
    return left.variables == right.variables && left.instructions == right.instructions;
  }
};

}  // namespace ctchain::slang
