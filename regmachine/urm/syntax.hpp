// The unlimited register machine of Cutland's "Computability".
#pragma once

#include <string>
#include <vector>

#include "core/flow/control.hpp"
#include "core/text/source.hpp"

namespace ctchain::urm {

/// A program's state has every register up to the last that it mentions.
inline constexpr std::uint32_t lastRegister = 100'000;

enum class Op {
  Zero,       ///< Z(first)
  Successor,  ///< S(first)
  Transfer,   ///< T(first, second), which sets the second
  Jump,       ///< J(first, second, to), if they are equal
  Halt,       ///< stands where no instruction is, and so takes no step
};

struct Instruction {
  Op op = Op::Halt;
  flow::Variable first{};
  flow::Variable second{};
  /// The program's length for a jump that halts.
  flow::Label to{};
  friend bool operator==(const Instruction&, const Instruction&) = default;
};

constexpr std::size_t registersIn(Op op) { return op == Op::Halt ? 0 : op < Op::Transfer ? 1 : 2; }

inline constexpr flow::Variable answer{0};

struct Program {
  /// R1 to Rn, any of which can be an input, and then R0 if it is mentioned.
  std::vector<std::string> variables;
  std::size_t inputCount = 1;
  std::vector<Instruction> instructions;
  /// Empty unless read from text.
  std::vector<Span> spans;

  flow::Label end() const { return idAt<flow::Label>(instructions.size()); }
  /// Where a run is that comes to `label`: the end, if there is no instruction to carry out.
  flow::Label arriveAt(flow::Label label) const {
    return label >= end() || instructions[indexOf(label)].op == Op::Halt ? end() : label;
  }
  std::uint32_t numberOf(flow::Variable variable) const {
    return indexOf(variable) < inputCount ? indexOf(variable) + 1 : 0;
  }

  friend bool operator==(const Program& left, const Program& right) {
    return left.variables == right.variables && left.instructions == right.instructions;
  }
};

/// Makes a program of instructions whose variables are still the numbers of registers, and whose
/// jumps may go anywhere.
Program withRegisters(std::vector<Instruction> instructions);

/// A guess at how many inputs the program is meant for: R1, and each next register that is read
/// first and is never raised.
std::size_t likelyInputs(const Program& program);

}  // namespace ctchain::urm
