// Evaluating μ-recursive functions. A step is one use of a constant, successor or projection.
#pragma once

#include <span>

#include "core/run/outcome.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

struct Snapshot {
  enum class Event {
    Call,    ///< of a definition
    Return,  ///< from one, with `value`
    Turn,    ///< a recursion has `value` for, or a minimisation tries, the y in `arguments`
    Step,    ///< a constant, successor or projection gives `value`
  };

  Event event;
  /// For a call or return, the definition's body.
  ExpressionId expression;
  std::span<const Natural> arguments;
  /// Null for a call, and for a minimisation's turn.
  const Natural* value;
  /// The number of definitions that are being evaluated, other than this one.
  std::size_t depth;
  std::uint64_t steps;
};

using Options = RunOptions<Snapshot>;

/// Solves the loops of a long run, unless the options say `literal` or have an observer. The last
/// definition admits as many arguments as there are inputs.
Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options = {});

}  // namespace ctchain::mu
