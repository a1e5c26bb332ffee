// Reduces a lambda term. A step is one α, β, δ or conditional reduction.
//
// It is undefined to apply a constant, to give an operator or a test what it cannot take, and to
// meet a redex again while reducing it. Normal order leaves what it cannot reduce in the body of an
// abstraction, or in a term with free variables, as part of the normal form.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/run/outcome.hpp"
#include "theory/lambda/strategy.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

enum class Rule { None, Alpha, Beta, Delta, Conditional };

struct Snapshot {
  /// The reduction that gave the term. The first has none.
  Rule rule;
  /// The whole term, cut if it is very long.
  std::string term;
  Count steps;
  /// The expression that the reduced part came from.
  ExpressionId redex{};
};

/// How often an argument in the term was passed to a function, and how often evaluated. A variable
/// that is passed on counts as the argument that it stands for.
struct ArgumentUse {
  ExpressionId argument{};
  std::uint64_t passed = 0;
  std::uint64_t evaluated = 0;
};

/// The place of a run without a value is an ExpressionId.
struct Run : Result<Program> {
  /// Those that were passed or evaluated, in the order of their ids.
  std::vector<ArgumentUse> arguments;
};

Run run(const Program& program, Strategy strategy, const RunOptions<Snapshot>& options = {});

/// The same for a term that `applied` has given `count` inputs. If the term has its value before it
/// has taken them all, the reason says so.
Run runOnInputs(const Program& program, std::size_t count, Strategy strategy,
                const RunOptions<Snapshot>& options = {});

}  // namespace ctchain::lambda
