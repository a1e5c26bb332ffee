#include "turing/formats/rivals.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::turing {

void Rivals::add(const std::vector<TapeAction>& tapes) {
  std::vector<Symbol> reads = exactReadsOf(tapes);
  if (reads.empty()) {
    others_.emplace_back(tapes, count_++);
  } else {
    exact_.emplace(std::move(reads), count_++);
  }
}

std::vector<std::size_t> Rivals::of(const std::vector<TapeAction>& tapes) const {
  std::vector<std::size_t> rivals;
  const std::vector<Symbol> reads = exactReadsOf(tapes);
  if (reads.empty()) {
    poll(exact_.size());
    const auto holds = [](const TapeAction& action, Symbol symbol) {
      return action.read.contains(symbol);
    };
    for (const auto& [symbols, index] : exact_) {
      if (std::ranges::equal(tapes, symbols, holds)) rivals.push_back(index);
    }
  } else if (const auto same = exact_.find(reads); same != exact_.end()) {
    rivals.push_back(same->second);
  }
  poll(others_.size());
  const auto meet = [](const TapeAction& a, const TapeAction& b) {
    return a.read.overlaps(b.read);
  };
  for (const auto& [other, index] : others_) {
    if (std::ranges::equal(tapes, other, meet)) rivals.push_back(index);
  }
  return rivals;
}

}  // namespace ctchain::turing
