#include "turing/model/tape.hpp"

#include <algorithm>

namespace ctchain::turing {

void extend(std::vector<Block>& side, Symbol symbol, const Natural& length) {
  if (length.isZero()) return;
  if (!side.empty() && side.back().symbol == symbol) {
    side.back().length = side.back().length + length;
  } else {
    side.push_back({symbol, length});
  }
}

void trim(Tape& tape) {
  for (std::vector<Block>* side : {&tape.left, &tape.right}) {
    while (!side->empty() && side->back().symbol == blank) side->pop_back();
  }
}

std::vector<Block> contentsOf(const Tape& tape) {
  std::vector<Block> blocks;
  const auto add = [&](const Block& block) {
    if (!blocks.empty() || block.symbol != blank) extend(blocks, block.symbol, block.length);
  };
  std::for_each(tape.left.rbegin(), tape.left.rend(), add);
  add({tape.scanned, 1});
  std::for_each(tape.right.begin(), tape.right.end(), add);
  if (!blocks.empty() && blocks.back().symbol == blank) blocks.pop_back();
  return blocks;
}

std::uint64_t countCells(const Tape& tape) {
  constexpr std::uint64_t most = std::uint64_t{1} << 62;
  std::uint64_t cells = 1;
  for (const std::vector<Block>* side : {&tape.left, &tape.right}) {
    for (const Block& block : *side) {
      const Count length = toCount(block.length).value_or(most);
      cells = static_cast<std::uint64_t>(std::min<Count>(cells + length, most));
    }
  }
  return cells;
}

Tape tapeOfNumbers(std::span<const Natural> numbers) {
  Tape tape;
  for (const Natural& number : numbers) {
    extend(tape.right, one, number);
    extend(tape.right, blank, 1);
  }
  trim(tape);
  return tape;
}

std::optional<std::vector<Natural>> numbersOfTape(const Tape& tape) {
  constexpr std::uint64_t longestGap = 1000;
  if (!tape.left.empty() || tape.scanned != blank) return std::nullopt;
  std::vector<Natural> numbers(1);
  for (const Block& block : tape.right) {
    if (block.symbol == one) {
      numbers.back() = block.length;
    } else if (block.symbol == blank && block.length <= longestGap) {
      numbers.resize(numbers.size() + static_cast<std::size_t>(*toCount(block.length)));
    } else {
      return std::nullopt;
    }
  }
  return numbers;
}

Natural numberOnTape(const Tape& tape) {
  return !tape.right.empty() && tape.right.front().symbol == one ? tape.right.front().length : 0;
}

}  // namespace ctchain::turing
