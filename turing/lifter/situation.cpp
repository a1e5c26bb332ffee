#include "turing/lifter/situation.hpp"

#include <memory>

#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::turing {
namespace {

/// The lengths of one side's blocks of 1s, from the head outwards.
std::optional<std::vector<Natural>> blocksOf(const std::vector<Block>& side) {
  std::vector<Natural> lengths(side.empty() ? 0 : 1);
  for (const Block& block : side) {
    if (block.symbol == one) {
      lengths.back() = block.length;
    } else if (block.symbol == blank &&
               block.length <= solver::thresholds.maxBlocksOnInput - lengths.size()) {
      lengths.resize(lengths.size() + block.length.small());
    } else {
      return std::nullopt;
    }
  }
  return lengths;
}

}  // namespace

std::optional<CountedTape> countBlocks(const Tape& tape) {
  const auto left = blocksOf(tape.left);
  const auto right = blocksOf(tape.right);
  if (!left || !right || tape.scanned > one) return std::nullopt;
  CountedTape counted{{.held = tape.scanned,
                       .blocks = {static_cast<std::uint32_t>(left->size()),
                                  static_cast<std::uint32_t>(right->size())}},
                      {left->rbegin(), left->rend()}};
  counted.counters.insert(counted.counters.end(), right->begin(), right->end());
  return counted;
}

Tape tapeAt(const Situation& situation, std::span<const Natural> counters) {
  const auto middle = counters.begin() + situation.blocks[0];
  std::array<std::vector<Natural>, 2> lengths;  // from the head outwards
  lengths[0].assign(std::make_reverse_iterator(middle), counters.rend());
  lengths[1].assign(middle, middle + situation.blocks[1]);
  std::vector<Natural>& ahead = lengths[situation.facing == Move::Right ? 1 : 0];
  std::vector<Natural>& behind = lengths[situation.facing == Move::Right ? 0 : 1];
  if (situation.leftBlank) behind.emplace(behind.begin());

  Tape tape{.scanned = situation.held.value_or(blank)};
  if (!situation.held && !ahead.empty() && ahead.front().isZero()) {
    ahead.erase(ahead.begin());
  } else if (!situation.held && !ahead.empty()) {
    tape.scanned = one;
    ahead.front() = ahead.front() - 1;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    for (const Natural& length : lengths[side]) {
      extend(side == 0 ? tape.left : tape.right, one, length);
      extend(side == 0 ? tape.left : tape.right, blank, 1);
    }
  }
  trim(tape);
  return tape;
}

}  // namespace ctchain::turing
