// The reductions of the report's sections 8, 13 and 14, each with a run that shows it at work.
#pragma once

#include <string>
#include <vector>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

struct Reduction {
  /// The program, correspondence problem or grammars, ending in a newline.
  std::string text;
  /// If it was to be shown: what was found, line by line.
  std::vector<std::string> findings;
  /// The run or search behind the findings, if it ran out of budget.
  std::optional<Ending> unfinished;
};

/// The sets of section 13, to each of which one construction reduces halting on oneself.
enum class HaltingSet { HaltNil, Empty, All, Equal };

/// These two take a LISP0 program.
Reduction reduceDiagonal(const Program& decider, bool show, const Settings& settings);
Reduction reduceSelfHalting(HaltingSet set, const Program& program, bool show,
                            const Settings& settings);
/// Takes a Turing machine, and the user's inputs.
Reduction reduceToPcp(const Program& machine, const Inputs& inputs, bool show,
                      const Settings& settings);
/// These two take the text of a correspondence problem.
Reduction reduceToIntersection(const Source& source, Warnings& warnings, bool show,
                               const Settings& settings);
Reduction reduceToAmbiguity(const Source& source, Warnings& warnings, bool show,
                            const Settings& settings);

}  // namespace ctchain::chain
