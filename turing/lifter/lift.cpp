#include "turing/lifter/lift.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "turing/lifter/block_tape.hpp"

namespace ctchain::turing {
namespace {

using solver::Counter;
using solver::NodeId;
using Kind = Situation::Kind;

constexpr std::size_t workPerState = 600;
constexpr std::size_t leastWork = 20'000;

enum class Policy {
  /// One node for each state that tests a cell, with room for every block that may be there. It
  /// suits a machine that knows from its state which block it is in.
  ByState,
  /// Nodes only where a cell is unknown, one for each number of blocks on the two sides.
  ByLayout,
};

/// Where an edge ends.
struct Arrival {
  Situation situation;
  BlockTape tape;
  /// The steps, as a constant and a factor for each unknown that was crossed.
  solver::Linear cost;
};

/// A node, and the blocks for which it was made: its own, and those where its edges end.
struct Draft {
  solver::Node node;
  std::optional<std::array<std::uint32_t, 2>> from;
  std::array<std::array<std::uint32_t, 2>, 2> to{};
};

class Lifter {
 public:
  Lifter(const Table& table, const Situation& start, Policy policy)
      : table_(table),
        policy_(policy),
        situations_{start},
        drafts_(1),
        lastVisit_(table.stateCount()),
        // Reaching the n-th block takes n sweeps, so a machine that uses them all has n^2 states.
        maxBlocks_(start.blocks[0] + start.blocks[1] + 8 +
                   4 * static_cast<std::size_t>(std::sqrt(table.stateCount()))),
        workLeft_(leastWork + (policy == Policy::ByState ? workPerState : 8) * table.stateCount()) {
  }

  std::optional<Lifted> run() && {
    for (pending_ = {NodeId{}}; !pending_.empty() && workLeft_ > 0;) {
      const NodeId node = pending_.back();
      pending_.pop_back();
      if (drafts_[indexOf(node)].from != situations_[indexOf(node)].blocks) draft(node);
    }
    if (workLeft_ == 0) return std::nullopt;
    workLeft_ = ~std::size_t{0};
    Lifted lifted;
    lifted.graph.nodes.reserve(situations_.size());
    for (std::size_t index = 0; index < situations_.size(); ++index) {
      if (isOutdated(drafts_[index])) draft(idAt<NodeId>(index));
      lifted.graph.nodes.push_back(std::move(drafts_[index].node));
      const Situation& from = situations_[index];
      lifted.isComplete &= from.kind != Kind::Lost;
      while (lifted.graph.counters.size() < counterCount(from)) {
        lifted.graph.counters.push_back("B" + std::to_string(lifted.graph.counters.size() + 1));
      }
    }
    lifted.situations = std::move(situations_);
    return lifted;
  }

 private:
  static std::size_t counterCount(const Situation& at) { return at.blocks[0] + at.blocks[1]; }

  static Counter counterAhead(const Situation& at) {
    return idAt<Counter>(at.blocks[0] - (at.facing == Move::Left ? 1 : 0));
  }

  bool sweeps(State state, Move direction) const {
    const Transition& onOne = table_.at(state, one);
    return onOne.fate == Fate::Continue && onOne.next == state && onOne.write == one &&
           onOne.move == direction;
  }

  bool tests(State state) const {
    const Transition& a = table_.at(state, blank);
    const Transition& b = table_.at(state, one);
    const bool goOnAlike = a.fate == b.fate && a.next == b.next && a.move == b.move &&
                           a.write <= one && b.write <= one;
    return !goOnAlike && !sweeps(state, Move::Left) && !sweeps(state, Move::Right);
  }

  /// Confirms from the table alone that a run from `state` never ends on a tape of blanks and 1s.
  /// Each state on the way must go on as it does on a blank, at once or after a sweep.
  bool neverEnds(State state) const {
    std::unordered_set<State> seen;
    for (; seen.insert(state).second; state = table_.at(state, blank).next) {
      poll();
      const Transition& onBlank = table_.at(state, blank);
      const Transition& onOne = table_.at(state, one);
      const auto goesOn = [](const Transition& way) {
        return way.fate == Fate::Continue && way.write <= one;
      };
      if (!goesOn(onBlank) || !goesOn(onOne) || (onOne.next != onBlank.next && onOne.next != state))
        return false;
    }
    return true;
  }

  static BlockTape unknownTape(const Situation& at) {
    std::array<std::vector<Length>, 2> sides;
    for (std::vector<Length>& side : sides) side.reserve(counterCount(at) + 2);
    for (char32_t i = 0; i < at.blocks[0]; ++i) sides[0].emplace_back().unknowns += i;
    for (auto i = static_cast<char32_t>(counterCount(at)); i-- > at.blocks[0];)
      sides[1].emplace_back().unknowns += i;
    if (at.leftBlank) sides[at.facing == Move::Right ? 0 : 1].emplace_back();
    return {std::move(sides[0]), std::move(sides[1]), at.held, at.facing};
  }

  /// On edge 1, the tested unknown stands for its block less the first cell.
  Arrival follow(const Situation& from, std::size_t edge) {
    Arrival way{{.state = from.state}, unknownTape(from), {}};
    way.cost.parts.reserve(std::min<std::size_t>(counterCount(from), 16));
    workLeft_ -= std::min(workLeft_, counterCount(from));
    if (edge == 1) {
      ++way.tape.ahead().cells;
    } else if (!from.held) {
      // An empty block that keeps its counter keeps the numbering of the others the same.
      way.tape.ahead() = {.isKept = policy_ == Policy::ByState};
    }
    way.tape.read();
    way.situation.kind = runToNode(way);
    way.tape.trim();
    describeTape(way);
    return way;
  }

  Kind runToNode(Arrival& way) {
    State& state = way.situation.state;
    BlockTape& tape = way.tape;
    bool hasTested = false;
    std::size_t movesInPlace = 0;
    ++visit_;
    for (bool isFirst = true; workLeft_ > 0; isFirst = false, --workLeft_) {
      poll();
      const bool isBack = !isFirst && std::exchange(lastVisit_[indexOf(state)], visit_) == visit_;
      const bool isTest = tests(state);
      if (!tape.held()) {
        if (policy_ == Policy::ByState && isTest) return Kind::Running;
        if (isBack) return !hasTested && neverEnds(state) ? Kind::Endless : Kind::Running;
        if (sweeps(state, tape.facing()))
          charge(way.cost, tape.cross(), table_.at(state, one).weight);
        if (!tape.read()) return Kind::Running;
      } else if (++movesInPlace > 2 * table_.stateCount() + 1) {
        way.situation.fate = Fate::Stuck;
        return Kind::Ended;
      }
      const Transition& transition = table_.at(state, *tape.held());
      if (transition.write != blank && transition.write != one) return Kind::Lost;
      // A sweep that begins on a 1 comes back to its state without a test.
      hasTested |= !isFirst && (isTest || (tape.held() == one && transition.next == state));
      way.cost.constant += transition.weight;
      tape.write(transition.write);
      tape.move(transition.move);
      if (transition.move != Move::Stay) movesInPlace = 0;
      state = transition.next;
      way.situation.fate = transition.fate;
      if (transition.fate != Fate::Continue) return Kind::Ended;
    }
    return Kind::Lost;
  }

  static void charge(solver::Linear& cost, const Length& length, std::int64_t weight) {
    cost.constant += length.cells * weight;
    for (const char32_t index : length.unknowns) {
      const auto unknown = idAt<Counter>(index);
      const auto isIt = [&](const solver::Linear::Part& part) { return part.counter == unknown; };
      auto part = std::find_if(cost.parts.begin(), cost.parts.end(), isIt);
      if (part == cost.parts.end()) part = cost.parts.insert(part, {unknown, 0});
      part->factor += weight;
    }
  }

  void describeTape(Arrival& way) const {
    Situation& at = way.situation;
    at.held = way.tape.held();
    at.facing = way.tape.facing();
    at.leftBlank = !at.held && !way.tape.behind().isUsed();
    at.blocks = {static_cast<std::uint32_t>(way.tape.side(Move::Left).size()),
                 static_cast<std::uint32_t>(way.tape.side(Move::Right).size())};
    if (at.leftBlank) --at.blocks[at.facing == Move::Right ? 0 : 1];
    if (at.kind == Kind::Endless) at = {.kind = at.kind, .state = at.state};
    if (at.kind == Kind::Lost || std::max(at.blocks[0], at.blocks[1]) > maxBlocks_)
      at = {.kind = Kind::Lost};
  }

  std::uint64_t keyOf(const Situation& at) const {
    std::uint64_t key = indexOf(at.state);
    for (const std::uint32_t twoBits :
         {indexOf(at.kind), indexOf(at.fate), at.held ? indexOf(*at.held) : 2U,
          (at.facing == Move::Left ? 0U : 2U) + (at.leftBlank ? 1U : 0U)}) {
      key = key << 2 | twoBits;
    }
    return policy_ == Policy::ByState ? key : (key << 15 | at.blocks[0]) << 15 | at.blocks[1];
  }

  /// Makes sure that there is a node for `at`, with at least its blocks.
  NodeId widenFor(const Situation& at) {
    const auto [entry, isNew] = nodes_.try_emplace(keyOf(at), idAt<NodeId>(situations_.size()));
    if (isNew) situations_.push_back(at);
    drafts_.resize(situations_.size());
    std::array<std::uint32_t, 2>& blocks = situations_[indexOf(entry->second)].blocks;
    const std::array wider{std::max(blocks[0], at.blocks[0]), std::max(blocks[1], at.blocks[1])};
    if (isNew || wider != blocks) pending_.push_back(entry->second);
    blocks = wider;
    return entry->second;
  }

  void draft(NodeId id) {
    const Situation from = situations_[indexOf(id)];
    Draft made{solver::stopNode(0), from.blocks};
    if (from.kind == Kind::Running)
      made.node.kind = from.held ? solver::Node::Kind::Jump : solver::Node::Kind::Test;
    if (made.node.branches()) made.node.counter = counterAhead(from);
    for (std::size_t edge = 0; edge < made.node.edgeCount(); ++edge) {
      made.node.edges[edge] = edgeFor(from, edge);
      made.to[edge] = situations_[indexOf(made.node.edges[edge].to)].blocks;
    }
    drafts_[indexOf(id)] = std::move(made);
  }

  bool isOutdated(const Draft& made) const {
    for (std::size_t edge = 0; edge < made.node.edgeCount(); ++edge) {
      if (made.to[edge] != situations_[indexOf(made.node.edges[edge].to)].blocks) return true;
    }
    return false;
  }

  solver::Edge edgeFor(const Situation& from, std::size_t index) {
    Arrival way = follow(from, index);
    const auto inCounters = [&](solver::Linear linear) {
      for (const solver::Linear::Part& part : linear.parts) {
        if (index == 1 && part.counter == counterAhead(from)) linear.constant -= part.factor;
      }
      return linear;
    };
    solver::Edge edge{widenFor(way.situation), {}, inCounters(std::move(way.cost))};
    const Situation& to = situations_[indexOf(edge.to)];
    if (to.kind == Kind::Lost || to.kind == Kind::Endless) return edge;
    for (std::size_t i = 0; i < std::max(counterCount(from), counterCount(to)); ++i) {
      const auto counter = idAt<Counter>(i);
      const std::size_t side = i < to.blocks[0] ? 0 : 1;
      const std::size_t fromHead = side == 0 ? to.blocks[0] - 1 - i : i - to.blocks[0];
      solver::Linear value;
      if (fromHead < way.situation.blocks[side]) {
        const auto& blocks = way.tape.side(side == 0 ? Move::Left : Move::Right);
        const Length& length = blocks[way.situation.blocks[side] - 1 - fromHead];
        const bool isSame = length.unknowns.size() == 1 && length.unknowns[0] == i &&
                            length.cells == (index == 1 && counter == counterAhead(from) ? 1 : 0);
        if (isSame) continue;
        charge(value, length, 1);
      }
      edge.updates.push_back({counter, inCounters(std::move(value))});
    }
    return edge;
  }

  const Table& table_;
  Policy policy_;
  std::vector<Situation> situations_;
  std::deque<Draft> drafts_;
  std::unordered_map<std::uint64_t, NodeId> nodes_;
  std::vector<NodeId> pending_;
  std::vector<std::uint64_t> lastVisit_;
  std::uint64_t visit_ = 0;

  std::size_t maxBlocks_;
  std::size_t workLeft_;
};

}  // namespace

std::optional<Lifted> lift(const Table& table, const Tape& tape) {
  std::optional<CountedTape> start = countBlocks(tape);
  if (!start) return std::nullopt;
  start->situation.state = table.start;
  std::optional<Lifted> lifted = Lifter(table, start->situation, Policy::ByState).run();
  if (!lifted || !lifted->isComplete) {
    std::optional<Lifted> other = Lifter(table, start->situation, Policy::ByLayout).run();
    if (other && (!lifted || other->isComplete)) lifted = std::move(other);
  }
  if (!lifted) return std::nullopt;
  lifted->counters = std::move(start->counters);
  lifted->counters.resize(lifted->graph.counters.size());
  return lifted;
}

}  // namespace ctchain::turing
