// Summaries of long stretches of a run, each made once, when a run first needs it.
//
// A summary is a decision tree over the counters' values at its start, and each leaf assigns the
// counters their values at its end. The two dozen commands for `if x < y then z := y - x` become
//
//   if Y >= X + 1 then Z := Y - X else nothing
//
// What a stretch computes and then discards is never computed. The checker confirms each leaf. One
// that it cannot confirm does nothing, and sends the run on by a single move.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <set>
#include <unordered_map>
#include <vector>

#include "regmachine/solver/terms/formula.hpp"
#include "regmachine/solver/walker.hpp"

namespace ctchain::solver {

struct Summary {
  enum class Kind {
    Pending,  ///< no run has come here yet
    AtLeast,  ///< goes on to next[left >= right]
    Equal,    ///< goes on to next[left == right]
    Retreat,  ///< goes on to next[0], which begins where this summary did
    Arrive,   ///< a leaf: the run goes on from `node`, with the summary next[0] once that is known
    Stop,     ///< a leaf at a Stop node
    Forever,  ///< a leaf at the head of a loop that never ends by `rule`
  };
  struct Output {
    Natural* counter;
    const Natural* value;
  };
  /// How far the walk had come, for a summary that is still pending.
  struct Progress {
    Path path;
    FormulaCompiler formulas;
    /// How many rules had had their chance at the origin.
    std::uint32_t rulesTried = 0;
    bool oneMove = false;
  };

  Kind kind = Kind::Pending;
  std::vector<Instruction> code;
  const Natural* left = nullptr;
  const Natural* right = nullptr;
  std::array<Summary*, 2> next{};

  std::vector<Output> outputs;
  CostFormula cost;
  /// Numbers of turns that cost nothing to know. They bound a step count that is no longer exact.
  std::vector<const Natural*> turns;
  NodeId node{};
  std::uint32_t rulesTried = 0;
  /// Set if the last move is a solved loop.
  const Rule* rule = nullptr;

  std::unique_ptr<Progress> progress;
};

class Summaries {
 public:
  /// With `oneMove`, each summary covers one edge or one solved loop.
  Summaries(const Graph& graph, const Shape& shape, Registers& registers, bool withCosts,
            bool oneMove)
      : walker_(graph, shape, withCosts), registers_(registers), oneMove_(oneMove) {}

  Summary& startingAt(NodeId node, std::uint32_t rulesTried);
  /// Makes a pending summary a decision or a leaf.
  void complete(Summary& summary);

  /// For a graph that grows: notes that the run has come to `node`, and now and then looks for a
  /// rule there. If it finds one, the summaries that pass the node begin anew, so no leaf may be in
  /// use.
  void learnAt(NodeId node);

  Algebra& algebra() { return walker_.algebra(); }
  /// Whether they take so much room that it is better to start afresh.
  bool areTooMany() const;

 private:
  using Progress = Summary::Progress;

  struct Visits {
    std::uint64_t sinceSearch = 0;
    std::uint32_t searchesInVain = 0;
    /// The summaries that walk through the node, as `startingAt` names them.
    std::set<std::pair<NodeId, std::uint32_t>> passers;
  };

  Visits& visitsAt(NodeId node);
  Summary& pending(Progress progress);
  Summary& begin(NodeId node, std::uint32_t rulesTried, bool oneMove);
  void walk(Summary& summary, Progress& progress);
  bool shouldEnd(const Path& path, bool cameBack);
  bool hasLongTerms(const Path& path);
  bool isAtRest(const Path& path);
  void decide(Summary& summary, Progress& progress, const Move& fork);
  bool decideByEquality(Summary& summary, Progress& progress, Term difference);
  std::vector<Path> restingPlaces(Path path, Term condition);
  void branch(Summary& summary, Progress& progress, Summary::Kind kind,
              FormulaCompiler::Sides values, std::array<Path, 2> sides);
  void end(Summary& summary, Progress& progress);
  void makeLeaf(Summary& summary, Progress& progress);
  void retreat(Summary& summary, const Progress& progress);

  Walker walker_;
  Registers& registers_;
  bool oneMove_;
  std::deque<Summary> all_;
  std::unordered_map<std::uint64_t, Summary*> starts_;
  std::vector<Visits> visits_;
  std::uint64_t arrivals_ = 0;
  std::uint64_t movesInVain_ = 0;
};

}  // namespace ctchain::solver
