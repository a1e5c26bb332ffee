#include "turing/model/phrases.hpp"

#include <algorithm>
#include <array>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

/// A stretch that repeats its word less often is no phrase. With so many turns on each side of an
/// omission, no stretch with another word reaches it (Fine and Wilf).
constexpr std::uint64_t leastTurns = 4 * longestWord;

/// Cells that were left out of the repeating stretch around a block.
struct Omission {
  std::size_t block;
  Natural cells;
};

/// A row of blocks, in which each stretch that will surely be a phrase is cut short.
struct Abridged {
  std::vector<Block> blocks;
  std::vector<Omission> omissions;
};

Natural lengthOf(std::span<const Block> word) {
  Natural cells;
  for (const Block& block : word) cells = cells + block.length;
  return cells;
}

Abridged abridge(std::span<const Phrase> phrases, std::uint64_t longest) {
  Abridged tape;
  const auto add = [&](Symbol symbol, const Natural& length) {
    poll();
    if (!tape.blocks.empty() || symbol != blank) extend(tape.blocks, symbol, length);
  };
  const auto write = [&](const std::vector<Block>& word, Count times) {
    for (; times > 0; --times) {
      for (const Block& block : word) add(block.symbol, block.length);
    }
  };
  for (const auto& [word, times] : phrases) {
    if (word.size() == 1) {
      add(word[0].symbol, word[0].length * times);
    } else if (times <= 2 * leastTurns || (times - 2 * leastTurns) * lengthOf(word) <= longest) {
      write(word, *toCount(times));
    } else {
      write(word, leastTurns);
      tape.omissions.push_back({tape.blocks.size(), (times - 2 * leastTurns) * lengthOf(word)});
      write(word, leastTurns);
    }
  }
  if (!tape.blocks.empty() && tape.blocks.back().symbol == blank) tape.blocks.pop_back();
  return tape;
}

class Gatherer {
 public:
  Gatherer(Abridged tape, std::uint64_t longest) : tape_(std::move(tape)), longest_(longest) {}

  std::vector<Phrase> run() && {
    while (at_ < tape_.blocks.size()) {
      poll();
      if (takePhrase()) continue;
      if (phrases_.empty() || phrases_.back().times != 1) phrases_.push_back({{}, 1});
      phrases_.back().word.push_back(tape_.blocks[at_++]);
    }
    return std::move(phrases_);
  }

 private:
  bool takePhrase() {
    const std::vector<Block>& blocks = tape_.blocks;
    std::uint64_t cells = 0;
    for (std::size_t size = 1; at_ + size * leastTurns <= blocks.size(); ++size) {
      const Natural& last = blocks[at_ + size - 1].length;
      if (last > longestWord - cells) break;
      cells += static_cast<std::uint64_t>(*toCount(last));
      std::size_t& end = stretchEnds_[size];
      end = std::max(end, at_ + size);
      for (; end < blocks.size() && blocks[end] == blocks[end - size]; ++end) poll();
      const std::size_t turns = (end - at_) / size;
      if (turns < leastTurns) continue;
      Natural times = turns;
      std::size_t omission = nextOmission_;
      for (; omission < tape_.omissions.size() && tape_.omissions[omission].block < end; ++omission)
        times = times + tape_.omissions[omission].cells / cells;
      if (times <= longest_ / cells) break;
      phrases_.push_back({{blocks.data() + at_, blocks.data() + at_ + size}, std::move(times)});
      nextOmission_ = omission;
      at_ += turns * size;
      return true;
    }
    return false;
  }

  Abridged tape_;
  std::uint64_t longest_;
  std::size_t at_ = 0;
  std::size_t nextOmission_ = 0;
  /// For each number of blocks in a word, how far the tape is known to repeat it.
  std::array<std::size_t, longestWord + 1> stretchEnds_{};
  std::vector<Phrase> phrases_;
};

}  // namespace

std::vector<Phrase> inStandardForm(std::span<const Phrase> phrases, std::uint64_t longest) {
  return Gatherer(abridge(phrases, longest), longest).run();
}

}  // namespace ctchain::turing
