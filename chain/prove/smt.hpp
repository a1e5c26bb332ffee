// Writes the steps of a proof about counters as SMT-LIB, so that another solver can check them.
//
// Each step is stated from its unsimplified parts: a rule's formula applied to the values before
// it, say, against the simplified values after it. A loop's rule is stated as its induction.
#pragma once

#include <functional>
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
  void claimRule(const solver::Algebra& algebra, std::size_t counters, const solver::Rule& rule);
  void claimCondition(const solver::Algebra& algebra, const solver::Path& path,
                      solver::Term condition, bool holds);
  void claimEqual(const solver::Algebra& algebra, const solver::Path& path, solver::Term one,
                  solver::Term other);
  void claimImpossible(const solver::Algebra& algebra, const solver::Path& path);

  const std::string& text() const { return checks_; }

 private:
  class Claim;
  void add(const std::string& check);

  std::set<std::string> known_;
  std::string checks_;
};

/// Makes a file of each stretch's claims, unless an earlier stretch had the same.
class SmtFiles {
 public:
  /// With no `obligations`, nothing is written.
  SmtFiles(Obligations* obligations, std::string prefix)
      : obligations_(obligations), prefix_(std::move(prefix)) {}

  /// `label` is the number of the stretch's first command. `prove` gets null if no file is wanted.
  void collect(std::uint32_t label, const std::string& title,
               const std::function<void(SmtScript*)>& prove);

 private:
  Obligations* obligations_;
  std::string prefix_;
  std::set<std::string> seen_;
};

}  // namespace ctchain::chain
