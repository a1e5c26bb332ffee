#include "turing/multitape/undoable.hpp"

#include <set>
#include <tuple>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

using Graph = std::vector<std::vector<std::uint32_t>>;
constexpr std::uint32_t unseen = UINT32_MAX;

/// Gives the unseen states that `root` leads to the mark `root`, and lists each after those.
void visit(const Graph& graph, std::uint32_t root, std::vector<std::uint32_t>& marks,
           std::vector<std::uint32_t>& finished) {
  if (marks[root] != unseen) return;
  marks[root] = root;
  for (std::vector<std::pair<std::uint32_t, std::size_t>> path = {{root, 0}}; !path.empty();) {
    poll();
    auto& [state, edge] = path.back();
    if (edge == graph[state].size()) {
      finished.push_back(state);
      path.pop_back();
    } else if (const std::uint32_t next = graph[state][edge++]; marks[next] == unseen) {
      marks[next] = root;
      path.emplace_back(next, 0);
    }
  }
}

// Kosaraju's algorithm. States get the same mark just if each leads to the other.
std::vector<std::uint32_t> componentsOf(const std::vector<UndoableStep>& steps, std::size_t count) {
  Graph forwards(count);
  Graph backwards(count);
  for (const UndoableStep& step : steps) {
    if (!step.mayCycle) continue;
    forwards[indexOf(step.from)].push_back(indexOf(step.to));
    backwards[indexOf(step.to)].push_back(indexOf(step.from));
  }
  std::vector<std::uint32_t> marks(count, unseen);
  std::vector<std::uint32_t> order;
  for (std::uint32_t state = 0; state < count; ++state) visit(forwards, state, marks, order);
  marks.assign(count, unseen);
  std::vector<std::uint32_t> ignored;
  for (; !order.empty(); order.pop_back()) visit(backwards, order.back(), marks, ignored);
  return marks;
}

// A cycle stays in one component. On each tape it moves both ways or neither, and it writes each
// symbol as often as it overwrites it.
bool ruleOutSome(std::vector<UndoableStep>& steps, std::size_t stateCount) {
  const std::vector<std::uint32_t> components = componentsOf(steps, stateCount);
  std::set<std::tuple<std::uint32_t, std::size_t, Move>> moves;
  std::set<std::tuple<std::uint32_t, std::size_t, Symbol>> written;
  std::set<std::tuple<std::uint32_t, std::size_t, Symbol>> overwritten;
  for (const UndoableStep& step : steps) {
    const std::uint32_t component = components[indexOf(step.from)];
    for (std::size_t tape = 0; step.mayCycle && tape < step.effects.size(); ++tape, poll()) {
      const UndoableStep::Effect& effect = step.effects[tape];
      moves.emplace(component, tape, opposite(effect.move));
      written.emplace(component, tape, effect.after);
      overwritten.emplace(component, tape, effect.before);
    }
  }
  bool hasChanged = false;
  for (UndoableStep& step : steps) {
    if (!step.mayCycle) continue;
    const std::uint32_t component = components[indexOf(step.from)];
    step.mayCycle = component == components[indexOf(step.to)];
    for (std::size_t tape = 0; step.mayCycle && tape < step.effects.size(); ++tape) {
      const UndoableStep::Effect& effect = step.effects[tape];
      step.mayCycle = moves.contains({component, tape, effect.move}) &&
                      written.contains({component, tape, effect.before}) &&
                      overwritten.contains({component, tape, effect.after});
    }
    hasChanged = hasChanged || !step.mayCycle;
  }
  return hasChanged;
}

}  // namespace

void findCycles(std::vector<UndoableStep>& steps, std::size_t stateCount) {
  while (ruleOutSome(steps, stateCount)) continue;
}

}  // namespace ctchain::turing
