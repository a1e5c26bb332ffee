#include "turing/multitape/input.hpp"

#include <algorithm>

#include "turing/model/alphabet.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::turing {
namespace {

void addWall(Tape& tape, SymbolIndex& symbols) {
  if (tape.left.empty()) return;
  std::vector<Block> left;
  if (Block& nearest = tape.left.front(); nearest.symbol == blank) {
    extend(left, symbols[reserved::notch], 1);
    nearest.length = nearest.length - 1;
  }
  for (const Block& block : tape.left) extend(left, block.symbol, block.length);
  extend(left, symbols[reserved::wall], 1);
  tape.left = std::move(left);
}

Tape join(std::vector<Tape> tapes, SymbolIndex& symbols) {
  std::vector<Block> cells;
  const auto add = [&](const Block& block) {
    extend(cells, block.symbol == blank ? symbols[reserved::gap] : block.symbol, block.length);
  };
  for (Tape& tape : tapes) {
    trim(tape);
    if (&tape != &tapes.front()) add({symbols[reserved::tape], 1});
    for (const Block& block : tape.left) add({symbols[reserved::skip], block.length});
    std::for_each(tape.left.rbegin(), tape.left.rend(), add);
    if (tape.scanned != blank || !tape.right.empty()) add({tape.scanned, 1});
    std::ranges::for_each(tape.right, add);
  }
  Tape joined;
  if (cells.empty()) return joined;
  joined.scanned = cells.front().symbol;
  cells.front().length = cells.front().length - 1;
  for (const Block& block : cells) extend(joined.right, block.symbol, block.length);
  return joined;
}

}  // namespace

std::vector<Tape> readTapes(std::span<const std::string> texts, Alphabet& alphabet,
                            bool starMarksHead, const InputLayout& layout) {
  std::vector<Tape> tapes;
  for (const std::string& text : texts) {
    const std::string name = texts.size() == 1 ? "" : " " + std::to_string(tapes.size() + 1);
    tapes.push_back(parseOneWayTape(Source("tape" + name, text), alphabet, starMarksHead));
  }
  if (tapes.empty()) tapes.emplace_back();
  SymbolIndex symbols(alphabet);
  for (std::size_t index = 0; index < tapes.size() && index < layout.walls; ++index) {
    addWall(tapes[index], symbols);
  }
  if (layout.isJoined) return {join(std::move(tapes), symbols)};
  return tapes;
}

}  // namespace ctchain::turing
