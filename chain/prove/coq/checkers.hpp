// The translations that proofs/ has a checker for, in one table, and the hints that each wants.
// Hints are not trusted: a wrong one makes Coq refuse.
#pragma once

#include <string>
#include <string_view>

#include "chain/prove/coq/programs.hpp"

namespace ctchain::chain::coq {

/// A translation, with both programs as Coq has them.
struct Step {
  const Program& source;
  const Program& target;
  const Written& from;
  const Written& to;
};

/// Its texts are Coq terms with fields in braces.
struct Checker {
  const Language* from;
  const Language* to;
  /// The file of proofs/ that holds it.
  std::string_view module;
  /// Defines the constant `name`.
  std::string (*defineHints)(const Step& step, const std::string& name);
  /// A `verdict`. {count} is the number of inputs.
  std::string_view check = "{module}.check {count}%nat {source} {target} {hints}";
  /// A proof that the two programs `agree` on the source's {inputs}, if the check was {accepted}.
  std::string_view proof = "{module}.sound _ _ _ _ {accepted} {inputs} eq_refl";
  /// The target's inputs, and the function that gives its answer, unless that is the source's.
  std::string_view inputs = "{inputs}";
  std::string_view code = {};
  /// Whether the label of a refusal is the target's rather than the source's.
  bool refusesInTarget = false;
  /// Of several rows for one translation, the first that suits the source is taken.
  bool (*suits)(const Program& source) = nullptr;
  /// What the theorem says of a source that does not just compute an answer from some inputs, and
  /// so can only be a route's first. What `defineHints` defines is then part of the statement.
  std::string_view premise = {};
  std::string_view variables = {};
  std::string_view hypotheses = {};
};

/// Its `check`, with the fields filled in.
std::string checkTerm(const Checker& checker, const Step& step, const std::string& hints);

/// Null if there is none.
const Checker* checkerOf(const Program& source, const Language& to);

}  // namespace ctchain::chain::coq
