#include "turing/engines/word_graph.hpp"

#include <algorithm>

namespace ctchain::turing {
namespace {

using solver::Counter;
using solver::Linear;
using solver::NodeId;
using Side = MacroMachine::Side;
using Standing = MacroMachine::Standing;
using Word = MacroMachine::Word;

constexpr std::array bothSides{MacroMachine::LeftSide, MacroMachine::RightSide};
/// A long run has this many words more than its counter says.
constexpr int shortestLongRun = 2;

/// Each side numbers its long runs from its outer end, so that a move renumbers none of them.
Counter counterOf(Side side, std::size_t fromOutside) {
  return idAt<Counter>(side == MacroMachine::LeftSide
                           ? fromOutside
                           : engineThresholds.liftedCounters - 1 - fromOutside);
}

std::size_t countLongRuns(const Standing& standing, Side side) {
  return static_cast<std::size_t>(std::ranges::count_if(
      standing.sides[side], [](const MacroMachine::Repeat& run) { return run.count != 1; }));
}

/// Calls `visit` with each long run's count and counter.
template <class AnyStanding, class Visit>
void forLongRuns(AnyStanding& standing, Visit&& visit) {
  for (const Side side : bothSides) {
    std::size_t index = 0;
    for (auto& run : standing.sides[side]) {
      if (run.count != 1) visit(run.count, counterOf(side, index++));
    }
  }
}

void add(Linear& sum, const Linear& more, std::int64_t factor = 1) {
  sum.constant += more.constant * factor;
  for (const Linear::Part& part : more.parts)
    sum.parts.push_back({part.counter, part.factor * factor});
}

/// A layout with the lengths of its long runs, over the counters at the start of an edge.
class UnknownTape {
 public:
  UnknownTape(const Standing& layout, std::optional<Counter> knownZero) : layout_(layout) {
    for (const Side side : bothSides) {
      for (std::size_t index = 0, end = countLongRuns(layout, side); index < end; ++index) {
        Linear& length = lengths_[side].emplace_back(Linear{shortestLongRun, {}});
        if (counterOf(side, index) != knownZero) length.parts = {{counterOf(side, index), 1}};
      }
    }
  }

  const Standing& layout() const { return layout_; }
  const std::vector<Linear>& lengths(Side side) const { return lengths_[side]; }

  /// As MacroMachine::move. Gives the number of words that it passed.
  Linear move(const MacroMachine::Passage& way) {
    Linear words = pop(way.crossesRun);
    push(MacroMachine::opposite(way.facing), way.passed, words);
    layout_.state = way.state;
    layout_.facing = way.facing;
    layout_.behind = way.behind;
    return words;
  }

 private:
  /// A run of unknown length that loses one word must be known to have had three.
  Linear pop(bool wholeRun) {
    std::vector<MacroMachine::Repeat>& runs = layout_.sides[layout_.facing];
    std::vector<Linear>& lengths = lengths_[layout_.facing];
    Linear taken{1, {}};
    if (runs.empty()) return taken;
    if (runs.back().count == 1) {
      runs.pop_back();
    } else if (wholeRun) {
      taken = std::move(lengths.back());
      lengths.pop_back();
      runs.pop_back();
    } else if (--lengths.back().constant == 1 && lengths.back().parts.empty()) {
      lengths.pop_back();
      runs.back().count = 1;
    }
    return taken;
  }

  void push(Side side, Word word, const Linear& words) {
    std::vector<MacroMachine::Repeat>& runs = layout_.sides[side];
    if (runs.empty() && word == 0) return;
    if (runs.empty() || runs.back().word != word) {
      const bool isLong = words != Linear{1, {}};
      runs.push_back({word, isLong ? shortestLongRun : 1U});
      if (isLong) lengths_[side].push_back(words);
      return;
    }
    if (runs.back().count == 1) lengths_[side].push_back({1, {}});
    runs.back().count = shortestLongRun;
    add(lengths_[side].back(), words);
  }

  Standing layout_;
  std::array<std::vector<Linear>, 2> lengths_;
};

bool facesOneWord(const Standing& at) {
  return !at.sides[at.facing].empty() && at.sides[at.facing].back().count == 1;
}

/// Gives nothing for a move that is left to the machine.
std::optional<MacroMachine::Passage> nextMove(MacroMachine& machine, const Standing& from) {
  if (!WordGraph::canHold(from)) return std::nullopt;
  const std::vector<MacroMachine::Repeat>& ahead = from.sides[from.facing];
  const auto way = machine.passage(from, ahead.empty() ? 0 : ahead.back().word);
  return way && way->crossesRun && ahead.empty() ? std::nullopt : way;
}

}  // namespace

// It keeps a counter spare, for the one long run that a move can add.
bool WordGraph::canHold(const Standing& standing) {
  const std::size_t runs = standing.sides[0].size() + standing.sides[1].size();
  return runs <= engineThresholds.maxLiftedRuns &&
         countLongRuns(standing, MacroMachine::LeftSide) +
                 countLongRuns(standing, MacroMachine::RightSide) <
             engineThresholds.liftedCounters;
}

WordGraph::WordGraph(MacroMachine& machine)
    : machine_(machine),
      shape_(engineThresholds.liftedCounters, [this](NodeId node) { complete(node); }) {
  graph_.counters.resize(engineThresholds.liftedCounters);
  Layout layout = machine.standing();
  forLongRuns(layout, [](Natural& count, Counter) { count = shortestLongRun; });
  nodeFor(std::move(layout));
}

std::vector<Natural> WordGraph::countersOf(const Standing& standing) const {
  std::vector<Natural> counters(graph_.counters.size());
  forLongRuns(standing, [&](const Natural& count, Counter counter) {
    counters[indexOf(counter)] = count - shortestLongRun;
  });
  return counters;
}

Standing WordGraph::standingAt(NodeId node, const std::vector<Natural>& counters) const {
  Standing standing = *layouts_[indexOf(node)];
  forLongRuns(standing, [&](Natural& count, Counter counter) {
    count = counters[indexOf(counter)] + shortestLongRun;
  });
  return standing;
}

std::size_t WordGraph::LayoutHash::operator()(const Layout& layout) const noexcept {
  std::uint64_t hash = std::uint64_t{indexOf(layout.state)} << 33 |
                       std::uint64_t{layout.behind} << 1 | layout.facing;
  for (const std::vector<MacroMachine::Repeat>& side : layout.sides) {
    hash += side.size();
    for (const auto& [word, count] : side)
      hash =
          (hash ^ hash >> 31) * 0x9E3779B97F4A7C15 + 2 * std::uint64_t{word} + (count == 1 ? 0 : 1);
  }
  return hash;
}

NodeId WordGraph::nodeFor(Layout layout) {
  const auto [entry, isNew] = nodes_.try_emplace(std::move(layout), idAt<NodeId>(layouts_.size()));
  if (isNew) {
    layouts_.push_back(&entry->first);
    isComplete_.push_back(layouts_.size() > engineThresholds.maxLiftedNodes);
    graph_.nodes.push_back(solver::stopNode(0));
    shape_.addNode(countLongRuns(entry->first, MacroMachine::LeftSide),
                   graph_.counters.size() - countLongRuns(entry->first, MacroMachine::RightSide));
  }
  return entry->second;
}

void WordGraph::complete(NodeId node) {
  ++looks_;
  if (isComplete_[indexOf(node)]) return;
  isComplete_[indexOf(node)] = true;
  const Layout& from = *layouts_[indexOf(node)];
  const auto way = nextMove(machine_, from);
  if (!way) return;
  solver::Node made{.kind = solver::Node::Kind::Jump};
  if (way->crossesRun || facesOneWord(from) || from.sides[from.facing].empty()) {
    made.edges[0] = edgeFrom(from, std::nullopt);
  } else {
    made.kind = solver::Node::Kind::Test;
    made.counter = counterOf(from.facing, countLongRuns(from, from.facing) - 1);
    made.edges = {edgeFrom(from, made.counter), edgeFrom(from, std::nullopt)};
  }
  graph_.nodes[indexOf(node)] = std::move(made);
}

solver::Edge WordGraph::edgeFrom(const Layout& from, std::optional<Counter> knownZero) {
  UnknownTape tape(from, knownZero);
  solver::Edge edge;
  std::size_t moves = 0;
  while (const auto way = nextMove(machine_, tape.layout())) {
    poll();
    add(edge.cost, tape.move(*way), static_cast<std::int64_t>(way->steps));
    if (++moves == engineThresholds.maxMovesPerEdge || !facesOneWord(tape.layout())) break;
  }
  edge.to = nodeFor(tape.layout());

  // A counter that stands for no run is 0.
  std::vector<Linear> values(graph_.counters.size());
  for (const Side side : bothSides) {
    for (std::size_t index = 0; index < tape.lengths(side).size(); ++index) {
      Linear& value = values[indexOf(counterOf(side, index))] = tape.lengths(side)[index];
      value.constant -= shortestLongRun;
    }
  }
  const NodeId source = nodes_.at(from);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const auto counter = idAt<Counter>(index);
    const bool isSame = shape_.isZero(source, counter) ? values[index] == Linear{}
                                                       : values[index] == Linear{0, {{counter, 1}}};
    if (!isSame) edge.updates.push_back({counter, std::move(values[index])});
  }
  return edge;
}

}  // namespace ctchain::turing
