#include "core/flow/liveness.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::flow {

bool Liveness::isLive(Variable variable, Label label) const {
  return std::binary_search(before(label).begin(), before(label).end(), variable);
}

// Each variable spreads backwards from its reads, so the work follows the size of the answer.
void Liveness::solve(const std::vector<Effect>& effects, std::size_t variableCount) {
  std::vector<std::vector<std::uint32_t>> predecessors(live_.size());
  std::vector<std::vector<std::uint32_t>> readers(variableCount);
  for (std::uint32_t index = 0; index < effects.size(); ++index) {
    for (const Label label : effects[index].successors)
      predecessors[indexOf(label)].push_back(index);
    for (const Variable variable : effects[index].reads)
      readers[indexOf(variable)].push_back(index);
  }
  for (std::size_t number = 0; number < variableCount; ++number) {
    const auto variable = idAt<Variable>(number);
    std::vector<std::uint32_t>& pending = readers[number];
    while (!pending.empty()) {
      poll();
      const std::uint32_t index = pending.back();
      pending.pop_back();
      if (!live_[index].empty() && live_[index].back() == variable) continue;
      live_[index].push_back(variable);
      for (const std::uint32_t earlier : predecessors[index]) {
        const std::vector<Variable>& writes = effects[earlier].writes;
        if (writes.empty() || writes.front() != variable) pending.push_back(earlier);
      }
    }
  }
}

}  // namespace ctchain::flow
