#include "turing/engines/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "core/run/budget.hpp"
#include "turing/engines/thresholds.hpp"

namespace ctchain::turing {
namespace {

// Looking at this many cells is one unit of work.
constexpr std::size_t cellsPerWork = 1024;

template <class Iterator>
std::vector<Block> blocksOf(Iterator cell, const Iterator& end) {
  std::vector<Block> side;
  while (cell != end) {
    const Symbol symbol = *cell;
    const Iterator limit =
        cell + std::min<std::ptrdiff_t>(end - cell,
                                        static_cast<std::ptrdiff_t>(engineThresholds.cellsAtOnce));
    const Iterator next = std::find_if(cell, limit, [&](Symbol other) { return other != symbol; });
    const auto length = static_cast<std::size_t>(next - cell);
    poll(1 + length / cellsPerWork);
    extend(side, symbol, length);
    cell = next;
  }
  return side;
}

}  // namespace

Cells::Cells(const Tape& tape) {
  reserve(countCells(tape));
  const auto add = [&](const Block& block) {
    append(block.symbol, static_cast<std::size_t>(*toCount(block.length)));
  };
  std::for_each(tape.left.rbegin(), tape.left.rend(), add);
  start_ = head_ = cells_.size();
  cells_.push_back(tape.scanned);
  std::for_each(tape.right.begin(), tape.right.end(), add);
  refreshFingerprint();
}

Tape Cells::tape() const {
  const auto scanned = cells_.begin() + static_cast<std::ptrdiff_t>(head_);
  Tape result{blocksOf(std::make_reverse_iterator(scanned), cells_.rend()), *scanned,
              blocksOf(scanned + 1, cells_.end())};
  trim(result);
  return result;
}

Cells::Range Cells::used() const {
  std::size_t first = 0;
  for (; first < head_ && cells_[first] == blank; ++first) {
    if (first % cellsPerWork == 0) poll();
  }
  std::size_t last = cells_.size() - 1;
  for (; last > head_ && cells_[last] == blank; --last) {
    if (last % cellsPerWork == 0) poll();
  }
  return {positionOf(first), positionOf(last)};
}

std::size_t Cells::countRuns() const {
  std::size_t runs = 1;
  for (std::size_t at = 1; at < cells_.size(); ++at) {
    if (at % cellsPerWork == 0) poll();
    runs += cells_[at] != cells_[at - 1] ? 1 : 0;
  }
  return runs;
}

void Cells::refreshFingerprint() {
  std::uint64_t left = 0;
  for (std::size_t at = 0; at < head_; ++at) {
    if (at % cellsPerWork == 0) poll();
    left = (left + indexOf(cells_[at])) * inverseBase;
  }
  std::uint64_t right = 0;
  for (std::size_t at = cells_.size(); at-- > head_;) {
    if (at % cellsPerWork == 0) poll();
    right = right * base + indexOf(cells_[at]);
  }
  fingerprint_ = left + right;
}

void Cells::reserve(std::uint64_t cells) {
  if (const std::uint64_t maxCells = engineThresholds.maxCells; cells > maxCells) {
    throw Exhausted(Resource::Size,
                    fmt::format("the tape is too long to write out: over {} cells", maxCells));
  }
  requireMemory(cells * sizeof(Symbol));
  cells_.reserve(cells);
}

void Cells::append(Symbol symbol, std::size_t count) {
  while (count > 0) {
    const std::size_t part = std::min(count, engineThresholds.cellsAtOnce);
    poll(1 + part / cellsPerWork);
    cells_.insert(cells_.end(), part, symbol);
    count -= part;
  }
}

void Cells::grow(bool leftwards) {
  const std::size_t more = cells_.size() / 2 + 16;
  const std::vector<Symbol> old = std::exchange(cells_, {});
  reserve(old.size() + more);
  if (leftwards) append(blank, more);
  const std::size_t chunk = engineThresholds.cellsAtOnce;
  for (std::size_t at = 0; at < old.size(); at += chunk) {
    poll(1 + std::min(chunk, old.size()) / cellsPerWork);
    cells_.insert(cells_.end(), old.data() + at, old.data() + std::min(at + chunk, old.size()));
  }
  if (!leftwards) append(blank, more);
  if (leftwards) head_ += more;
  if (leftwards) start_ += more;
}

}  // namespace ctchain::turing
