// Between a tape of symbols and the macro machine's runs of words.
#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "turing/engines/macro_machine.hpp"

namespace ctchain::turing {
namespace {

void requireWritable(std::uint64_t runs) {
  if (const std::uint64_t maxRuns = engineThresholds.maxRuns; runs > maxRuns) {
    throw Exhausted(Resource::Size,
                    fmt::format("the tape is too long to write out: over {} runs", maxRuns));
  }
}

}  // namespace

bool MacroMachine::isUniform(Word word) const {
  const std::uint64_t allButLast = (std::uint64_t{1} << ((width_ - 1) * cellBits_)) - 1;
  return word >> cellBits_ == (word & allButLast);
}

void MacroMachine::pack(Side side, const std::vector<Block>& blocks) {
  std::vector<Repeat> outwards;
  Word word = 0;
  int filled = 0;
  const auto add = [&](Symbol symbol) {
    word |= indexOf(symbol) << ((side == RightSide ? filled : width_ - 1 - filled) * cellBits_);
    if (++filled < width_) return;
    outwards.push_back({std::exchange(word, 0), 1});
    filled = 0;
  };
  const Natural width = static_cast<std::uint64_t>(width_);
  for (const Block& block : blocks) {
    poll();
    Natural length = block.length;
    for (; filled > 0 && !length.isZero(); length = length - 1) add(block.symbol);
    if (const Natural words = length / width; !words.isZero()) {
      for (int cell = 0; cell < width_; ++cell) add(block.symbol);
      outwards.back().count = words;
    }
    for (Count rest = *toCount(length % width); rest > 0; --rest) add(block.symbol);
  }
  while (filled > 0) add(blank);
  for (; !outwards.empty(); outwards.pop_back()) {
    push(side, outwards.back().word, std::move(outwards.back().count));
  }
}

void MacroMachine::unpack(Side side, std::vector<Block>& blocks, Count maxTurns) const {
  std::for_each(now_.sides[side].rbegin(), now_.sides[side].rend(), [&](const Repeat& repeat) {
    poll();
    if (isUniform(repeat.word)) {
      return extend(blocks, cellOf(repeat.word, 0),
                    repeat.count * static_cast<std::uint64_t>(width_));
    }
    for (Count turns = std::min(toCount(repeat.count).value_or(maxTurns), maxTurns); turns > 0;
         --turns) {
      poll();
      for (int cell = 0; cell < width_; ++cell) {
        extend(blocks, cellOf(repeat.word, side == RightSide ? cell : width_ - 1 - cell), 1);
      }
    }
  });
}

std::uint64_t MacroMachine::countRuns() const {
  constexpr std::uint64_t most = std::uint64_t{1} << 48;
  const auto width = static_cast<std::uint64_t>(width_);
  std::uint64_t runs = 2 * width;
  for (const std::vector<Repeat>& side : now_.sides) {
    for (const Repeat& repeat : side) {
      const Count turns = std::min<Count>(toCount(repeat.count).value_or(most), most);
      runs += isUniform(repeat.word) ? 1 : static_cast<std::uint64_t>(turns) * width;
      runs = std::min(runs, most);
    }
  }
  return runs;
}

// The window's words must not be on the sides any more. A word of several symbols is written at
// most `maxTurns` times running.
Tape MacroMachine::tapeAround(const Window& window, Count maxTurns) const {
  Tape tape{.scanned = cellOf(window.cells, window.head)};
  for (int cell = window.head; cell-- > 0;) extend(tape.left, cellOf(window.cells, cell), 1);
  for (int cell = window.head; ++cell < 2 * width_;) {
    extend(tape.right, cellOf(window.cells, cell), 1);
  }
  unpack(LeftSide, tape.left, maxTurns);
  unpack(RightSide, tape.right, maxTurns);
  trim(tape);
  return tape;
}

std::vector<Phrase> MacroMachine::phrasesAround(const Window& window) const {
  std::vector<Phrase> phrases;
  const auto add = [&](std::uint64_t cells, int length, const Natural& times) {
    poll();
    Phrase& phrase = phrases.emplace_back(Phrase{{}, times});
    for (int cell = 0; cell < length; ++cell) extend(phrase.word, cellOf(cells, cell), 1);
  };
  for (const Repeat& repeat : now_.sides[LeftSide]) add(repeat.word, width_, repeat.count);
  add(window.cells, 2 * width_, 1);
  for (const Repeat& repeat : std::views::reverse(now_.sides[RightSide]))
    add(repeat.word, width_, repeat.count);
  return phrases;
}

Run MacroMachine::haltAt(const Window& window) const {
  const std::uint64_t maxTurns = engineThresholds.maxWrittenWords;
  const auto isLong = [&](const Repeat& repeat) {
    return repeat.count > maxTurns && !isUniform(repeat.word);
  };
  Run run;
  if (std::ranges::any_of(now_.sides[LeftSide], isLong) ||
      std::ranges::any_of(now_.sides[RightSide], isLong)) {
    run.value = tapeAround(window, 2);
    run.phrases = phrasesAround(window);
  } else {
    requireWritable(countRuns());
    run.value = tapeAround(window, maxTurns);
  }
  return run;
}

Configuration MacroMachine::configuration() && {
  const Window window = enter();
  pop(false);
  requireWritable(countRuns());
  return {now_.state, tapeAround(window, engineThresholds.maxRuns), steps_};
}

}  // namespace ctchain::turing
