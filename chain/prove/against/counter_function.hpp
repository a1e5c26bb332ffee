// A program as a function on numbers that the loop solver can work on.
#pragma once

#include <map>
#include <set>

#include "chain/languages/language.hpp"
#include "regmachine/solver/model/graph.hpp"

namespace ctchain::chain {

/// A run starts at the first node, with its inputs in the first counters and 0 in the others.
struct CounterFunction {
  solver::Graph graph;
  /// Further inputs make no difference.
  std::size_t inputCount = 0;
  /// Where the answer is, for each Stop node that has one. At the others it is undefined.
  std::map<solver::NodeId, solver::Counter> answers;
  /// The Stop nodes at which the graph no longer follows the program.
  std::set<solver::NodeId> lost;
};

bool isCounterMachine(const Language& language);

/// A program of such a language, without its codings, when it is given `inputCount` numbers and
/// zeros for the rest. Throws Unproved.
CounterFunction counterFunctionOf(const Program& program, std::size_t inputCount);

/// Whether they have the same instructions, whatever their counters are called.
bool areTheSame(const CounterFunction& one, const CounterFunction& other);

}  // namespace ctchain::chain
