// The LISP0 evaluator (report 6.2). A step is one expression evaluated.
//
// It keeps its own stack, so only the memory budget bounds recursion, and a call in tail position
// takes none. A call that repeats one still in progress never returns, and is undefined.
#pragma once

#include <cstddef>
#include <optional>

#include "core/run/outcome.hpp"
#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// A call or a return.
struct Snapshot {
  /// A tail call takes over its caller's depth, and the two share one return.
  enum class Kind { Call, TailCall, Return };

  Kind kind = Kind::Call;
  FunctionId function{};
  /// The call, or for a return the call that gets the value. The outermost has none.
  std::optional<ExpressionId> call;
  /// How many calls wait below this one.
  std::size_t depth = 0;
  /// The argument, or the value returned.
  Datum value;
  Count steps = 0;
};

/// The place of a run without a value is an ExpressionId.
Result<Datum> run(const Program& program, const Datum& input,
                  const RunOptions<Snapshot>& options = {});

}  // namespace ctchain::lisp0
