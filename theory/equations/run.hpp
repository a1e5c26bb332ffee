// The semantics of equations (report 3.3.2), with call by value. A step is one expression
// evaluated.
//
// Only the memory budget bounds recursion, and a call in tail position takes none. A call that
// repeats one still in progress never returns, and is undefined.
#pragma once

#include <span>

#include "core/run/outcome.hpp"
#include "lisp0/run.hpp"
#include "theory/equations/syntax.hpp"

namespace ctchain::equations {

/// A call or a return.
struct Snapshot {
  using Kind = lisp0::Snapshot::Kind;

  Kind kind;
  const Equation& equation;
  /// How many calls wait below this one.
  std::size_t depth;
  /// The arguments, or the value returned.
  std::span<const Value> values;
  Count steps;
  /// Arguments that are passed unevaluated, as text. They stand in for `values`.
  std::span<const std::string> closures = {};
};

/// `f(1, true)`, with long numbers cut.
std::string describeCall(const Equation& equation, std::span<const Value> arguments);
std::string describeCall(const Snapshot& call);

/// There is one input for each parameter of the first equation. The place of a run without a value
/// is an ExpressionId.
Result<Value> run(const Program& program, std::span<const Value> inputs,
                  const RunOptions<Snapshot>& options = {});

}  // namespace ctchain::equations
