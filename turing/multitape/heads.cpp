#include "turing/multitape/heads.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

constexpr std::uint64_t mostCells = std::uint64_t{1} << 31;

void requireRoomFor(std::uint64_t cells) {
  if (cells > mostCells) throw Exhausted(Resource::Size, "a tape is too long to write out");
  requireMemory(static_cast<std::size_t>(cells) * sizeof(Symbol));
}

template <class Iterator>
std::vector<Block> blocksOf(Iterator begin, const Iterator& end) {
  std::vector<Block> blocks;
  while (begin != end) {
    const Iterator next = std::find_if(begin, end, [&](Symbol cell) { return cell != *begin; });
    poll(1 + static_cast<std::size_t>(next - begin) / 256);
    blocks.push_back({*begin, static_cast<std::uint64_t>(next - begin)});
    begin = next;
  }
  return blocks;
}

}  // namespace

Head::Head(const Tape& tape, bool isOneWay) : isOneWay_(isOneWay) {
  requireRoomFor(countCells(tape));
  const auto add = [&](const Block& block) {
    cells_.insert(cells_.end(), static_cast<std::size_t>(*toCount(block.length)), block.symbol);
  };
  std::for_each(tape.left.rbegin(), tape.left.rend(), add);
  at_ = cells_.size();
  cells_.push_back(tape.scanned);
  std::ranges::for_each(tape.right, add);
}

void Head::passEnd(Move move) {
  if (move == Move::Left && isOneWay_) {
    at_ = 0;
    return;
  }
  const std::size_t more = cells_.size();
  requireRoomFor(2 * std::uint64_t{more});
  cells_.insert(move == Move::Left ? cells_.begin() : cells_.end(), more, blank);
  if (move == Move::Right) return;
  at_ += more;
  origin_ += more;
}

Tape Head::tape() const {
  const std::span<const Symbol> before = left();
  const std::span<const Symbol> after = right();
  Tape tape{blocksOf(before.rbegin(), before.rend()), read(), blocksOf(after.begin(), after.end())};
  trim(tape);
  return tape;
}

bool areAlike(std::span<const Head> first, std::span<const Head> second) {
  return std::ranges::equal(first, second, [](const Head& a, const Head& b) {
    return a.position() == b.position() && a.tape() == b.tape();
  });
}

}  // namespace ctchain::turing
