// Writes the steps of a proof about counters as SMT-LIB, so that another solver can check them.
//
// Each step is stated from its unsimplified parts: a rule's formula applied to the values before
// it, say, against the simplified values after it. A loop's rule is stated as its induction.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "chain/prove/translations.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::chain {

/// The claims about one stretch. Its counters are c0, c1, ...
class SmtScript {
 public:
  void claimMove(const solver::Algebra& algebra, const solver::Graph& graph,
                 const solver::Path& before, const solver::Move& move, const solver::Path& after);
  void claimCondition(const solver::Algebra& algebra, const solver::Path& path,
                      solver::Term condition, bool holds);
  void claimEqual(const solver::Algebra& algebra, const solver::Path& path, solver::Term one,
                  solver::Term other);
  void claimImpossible(const solver::Algebra& algebra, const solver::Path& path);

  /// Adds a file for these claims, unless there are none or `seen` has had the same ones.
  void addTo(Obligations& obligations, std::set<std::string>& seen, const std::string& name,
             const std::string& title) const;

 private:
  class Claim;
  void claimRule(const solver::Algebra& algebra, const solver::Path& at, const solver::Rule& rule);
  void add(const std::string& check);

  std::set<std::string> known_;
  std::string checks_;
};

}  // namespace ctchain::chain
