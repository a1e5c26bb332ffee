// The register machine's operators as loops of increments and decrements (report 10.4).
#pragma once

#include <initializer_list>
#include <optional>

#include "core/flow/assembler.hpp"
#include "core/flow/temporaries.hpp"
#include "core/natural/natural.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

/// Constants up to this are counted out rather than built by doubling.
inline constexpr std::uint64_t largestCounted = 8;

/// An operator takes distinct variables. It empties its operands, and needs `result` to be 0.
/// Scratch variables are 0 before and after, and labels are the assembler's.
class Macros {
 public:
  using Label = flow::Label;
  using Variable = flow::Variable;

  Macros(flow::Assembler<Command>& code, std::vector<std::string>& variables)
      : code_(code), scratch_(variables, "W") {}

  /// A variable that is 0, and the caller's until `releaseScratch`.
  Variable scratch() { return scratch_[busy_++]; }
  void releaseScratch() { busy_ = 0; }

  /// Adds `from` to each of `to`, and leaves it 0.
  void drain(Variable from, std::initializer_list<Variable> to = {});
  /// Adds `from` to `to`, and keeps it.
  void addCopy(Variable from, Variable to);
  void countUp(Variable variable, std::uint64_t times);
  void countDown(Variable variable, std::uint64_t times);
  void load(const Natural& constant, Variable result);

  /// Leaves the difference in `left`.
  void subtract(Variable left, Variable right);
  void multiply(Variable left, Variable right, Variable result);
  void divide(Variable left, Variable right, std::optional<Variable> quotient,
              std::optional<Variable> remainder);
  void raise(Variable base, Variable exponent, Variable result);
  void pair(Variable left, Variable right, Variable result);
  void first(Variable whole, Variable result);
  void second(Variable whole, Variable result);

  void testEqual(Variable left, Variable right, Label then, Label otherwise);
  void testAtMost(Variable left, Variable right, Label then, Label otherwise);
  void testEven(Variable value, Label then, Label otherwise);

 private:
  template <class Body>
  void repeat(Variable counter, Body&& body);
  void leaveIfZero(Variable variable, Label target);
  void failIfZero(Variable variable);
  void race(Variable left, Variable right, Label leftEmpty, Label rightEmpty,
            std::optional<Variable> tally = {});
  void halve(Variable value, std::optional<Variable> half, Label even, Label odd);
  void removeTwos(Variable value, Variable half, std::optional<Variable> count);

  flow::Assembler<Command>& code_;
  flow::Temporaries scratch_;
  std::size_t busy_ = 0;
};

}  // namespace ctchain::simple
