// Terms compiled to straight-line code over Naturals, which cannot be negative.
//
//   3*X - Y + 1    becomes    t1 := 3 * X;  t2 := 1 + t1;  t3 := t2 - Y
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "core/natural/natural.hpp"
#include "regmachine/solver/terms/algebra.hpp"

namespace ctchain::solver {

/// Where compiled code finds its values. Nothing in it ever moves.
struct Registers {
  std::vector<Natural> counters;
  std::deque<Natural> temporaries;
  std::map<std::uint64_t, Natural> constants;
};

struct Instruction {
  enum class Op {
    Copy,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Shift,
    Pair,
    First,
    Second
  };

  Op op;
  Natural* result;
  const Natural* left;
  const Natural* right;
};

void execute(const std::vector<Instruction>& code);

/// A polynomial over values that are at hand, for step counts.
class CostFormula {
 public:
  /// The value, or anything above maxExactSteps if it is.
  Count evaluate() const;

 private:
  friend class FormulaCompiler;

  struct Product {
    Integer coefficient;
    std::size_t factorCount;
  };

  std::optional<Count> evaluateQuickly() const;

  std::vector<Product> products_;
  std::vector<const Natural*> factors_;
  Integer denominator_ = 1;
};

/// Remembers what earlier code on the same path has computed. Copy it where paths part.
class FormulaCompiler {
 public:
  struct Sides {
    const Natural* gains;
    const Natural* losses;
  };

  FormulaCompiler(Algebra& algebra, Registers& registers)
      : algebra_(&algebra), registers_(&registers) {}

  const Natural* compile(Term term);
  /// Two values whose difference has the sign of `term`.
  Sides compileSides(Term term);
  CostFormula compileCost(Term term);
  /// A temporary with the same value, for one that is about to be overwritten.
  const Natural* copyOf(const Natural* value) { return emit(Instruction::Op::Copy, value, value); }
  /// The term's value if that needs no more code.
  const Natural* find(Term term) const;

  /// The code for all that was compiled since the last call.
  std::vector<Instruction> takeCode() { return std::exchange(code_, {}); }

 private:
  const Natural* constant(const Natural& value);
  const Natural* compileAtom(Atom atom);
  const Natural* compileSum(const Polynomial& polynomial, int sign);
  std::optional<Term> halfIfOdd(Term term);
  const Natural* emit(Instruction::Op op, const Natural* left, const Natural* right);

  Algebra* algebra_;
  Registers* registers_;
  std::map<Term, const Natural*> computed_;
  std::size_t temporariesUsed_ = 0;
  std::vector<Instruction> code_;
};

}  // namespace ctchain::solver
