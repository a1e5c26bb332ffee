// Reduces a lambda term. A step is one α, β, δ or conditional reduction, or the unfolding of a
// definition.
//
// It is undefined to apply a constant, to give an operator or a test what it cannot take, and to
// meet a redex again while reducing it. Normal order leaves what it cannot reduce in the body of an
// abstraction, or in a term with free variables, as part of the normal form. A free variable
// that is applied to arguments is a result under every strategy, and they are reduced too.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/run/outcome.hpp"
#include "theory/lambda/strategy.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

enum class Rule { None, Alpha, Beta, Delta, Conditional, Definition };

/// Ends the reason for applying what cannot be applied.
inline constexpr std::string_view noFunction = " is no function";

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

/// Takes every step. A program with numerals gives a normal form that is one as its number.
Run run(const Program& program, Strategy strategy, const RunOptions<Snapshot>& options = {});

/// How much work normal order may do step by step, in nodes made, before `normalise` takes over.
/// A small term thus has its exact steps, and more of its loops are found.
inline constexpr std::uint64_t briefPatience = 20'000;
inline constexpr std::uint64_t endlessPatience = UINT64_MAX;

/// Runs a term that `applied` has given `count` inputs. If the term has its value before it has
/// taken them all, the reason says so. Patience is endless if any of `options` is set.
Run runOnInputs(const Program& program, std::size_t count, Strategy strategy,
                const RunOptions<Snapshot>& options = {}, std::uint64_t patience = endlessPatience);

}  // namespace ctchain::lambda
