// Runs LISP0 on data that are partly unknown. It never guesses: where the outcome would depend on
// what an unknown stands for, it throws Unproved.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "lisp0/syntax.hpp"

namespace ctchain::chain {

/// A call whose value is taken as known.
struct KnownCall {
  lisp0::FunctionId function{};
  lisp0::Datum argument;
  lisp0::Datum value;
};

/// The functions that are still to be applied to a value, the last one first.
using Pipeline = std::vector<lisp0::FunctionId>;

class OpenLisp0 {
 public:
  using Known = std::span<const KnownCall>;

  explicit OpenLisp0(const lisp0::Program& program) : program_(program) {}
  const lisp0::Program& program() const { return program_; }

  /// Each call gives a new unknown.
  lisp0::Datum anything();
  lisp0::Datum somePair();
  lisp0::Datum someAtomBut(std::span<const lisp0::Datum> excluded);

  /// The value where the variable is `x`, or nothing if it is undefined.
  std::optional<lisp0::Datum> valueOf(lisp0::ExpressionId id, const lisp0::Datum& x, Known known);

  /// Applies the last function of the pipeline to `x`, but leaves the calls that end its body in
  /// the pipeline. Gives the value that the pipeline then has, or nothing if it is undefined.
  std::optional<lisp0::Datum> advance(Pipeline& pipeline, const lisp0::Datum& x, Known known);

 private:
  struct Unknown {
    lisp0::Datum datum;
    /// Nothing if it may be either.
    std::optional<bool> isAtom;
    std::unordered_map<std::uint64_t, lisp0::Datum> excluded;
  };

  lisp0::Datum add(Unknown unknown);
  const Unknown* find(const lisp0::Datum& datum) const;
  std::optional<bool> isAtom(const lisp0::Datum& datum) const;
  std::optional<bool> areEqual(const lisp0::Datum& left, const lisp0::Datum& right);
  void spend();

  /// The branch that an IF takes, or nothing if its test is undefined.
  std::optional<lisp0::ExpressionId> branchOf(const lisp0::Expression& conditional,
                                              const lisp0::Datum& x, Known known);
  std::optional<lisp0::Datum> evaluate(lisp0::ExpressionId id, const lisp0::Datum& x, Known known);
  std::optional<lisp0::Datum> apply(const lisp0::Expression& expression,
                                    const lisp0::Datum& operand, Known known);

  const lisp0::Program& program_;
  std::unordered_map<std::uint64_t, Unknown> unknowns_;
  std::size_t work_ = 0;
};

}  // namespace ctchain::chain
