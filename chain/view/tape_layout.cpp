#include "chain/view/tape_layout.hpp"

#include <map>
#include <sstream>
#include <string>
#include <tuple>

namespace ctchain::view {
namespace {

// Compiled code has its head at the same block whenever it is at the same command.
auto situationOf(const Move& move) {
  return std::tuple(move.place, move.state[indexOf(TapeEntry::LeftCounter)],
                    move.state[indexOf(TapeEntry::RightCounter)]);
}

}  // namespace

TapeLayout::TapeLayout(const Recording& upper, const chain::Program& machine) : upper_(upper) {
  if (!machine.map || !machine.map->textHints.contains("layout")) return;
  std::istringstream names(machine.map->textHints.at("layout"));
  for (std::string name; variables_.size() < mostVariables && names >> name;)
    variables_.push_back(upper.indexOfName(name));
}

std::uint32_t TapeLayout::valueIn(const Move& move, std::size_t block) const {
  return variables_[block] < move.state.size() ? move.state[variables_[block]] : 0;
}

std::vector<std::uint32_t> TapeLayout::countersOf(const Move& move) const {
  std::vector<std::uint32_t> counters;
  for (std::size_t block = 0; block < variables_.size(); ++block) {
    if (valueIn(move, block) != 0 || !counters.empty()) counters.push_back(valueIn(move, block));
  }
  while (!counters.empty() && counters.back() == 0) counters.pop_back();
  return counters;
}

void TapeLayout::nameBlocks(Recording& tapes, std::span<const std::uint32_t> parents) const {
  if (tapes.kind != StateKind::Tape || variables_.empty()) return;
  std::map<decltype(situationOf({})), std::int64_t> rightVariables;
  for (std::size_t index = 0; index < tapes.moves.size(); ++index) {
    poll();
    const Move& move = tapes.moves[index];
    const Move& above = upper_.moves[parents[index]];
    if (!move.firstCounter || move.counters.empty() || move.counters != countersOf(above)) continue;
    std::size_t first = 0;
    while (valueIn(above, first) == 0) ++first;
    const std::int64_t distance = move.state[indexOf(TapeEntry::RightCounter)] - *move.firstCounter;
    rightVariables.try_emplace(situationOf(move), static_cast<std::int64_t>(first) + distance + 1);
  }
  for (Move& move : tapes.moves) {
    const auto found = rightVariables.find(situationOf(move));
    if (found == rightVariables.end() || found->second <= 0) continue;
    move.state[indexOf(TapeEntry::RightVariable)] = static_cast<std::uint32_t>(found->second);
  }
}

}  // namespace ctchain::view
