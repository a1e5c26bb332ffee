// What any number of turns of a loop do, derived by induction from one turn.
//
//   the turn    if X - 3 >= 0:  X' = X - 3,    Y' = Y + 1,  cost 8
//   its rule    n = X DIV 3:    X' = X - 3*n,  Y' = Y + n,  cost 8*n
#pragma once

#include <string>
#include <vector>

#include "regmachine/solver/model/loop_form.hpp"
#include "regmachine/solver/rules/turn.hpp"

namespace ctchain::solver {

/// If the guards hold at the head, the loop makes n turns, where n is the least of the limits and
/// may be 0. With no limit, it never ends. The effect and the cost are in terms of n.
struct Rule {
  NodeId head{};
  std::vector<Term> guards;
  std::vector<Term> limits;
  std::vector<Assignment> effect;
  Term cost = zero;
  /// Whether it multiplies or halves a counter.
  bool isGeometric = false;
  /// The turn that it repeats.
  Turn turn;
  /// The form of its loop, if the checker has found that the turn stays within that.
  const LoopForm* form = nullptr;
  /// Set if it is this rule of another loop of the same form, with the counters renamed. The
  /// checker then reads only the original's terms.
  const Rule* original = nullptr;
};

/// The rules that a turn gives: often one, and none if it has no closed form. With `withCosts`,
/// the cost of a turn must be a polynomial in its number. They are only proposals, with no head
/// yet, until the checker confirms them. Throws TooComplex.
std::vector<Rule> deriveRules(Algebra& algebra, const Turn& turn, bool withCosts);

/// What one turn does, such as "X -= 1, Y += 3".
std::string describe(Algebra& algebra, const Rule& rule, std::span<const std::string> names);

}  // namespace ctchain::solver
