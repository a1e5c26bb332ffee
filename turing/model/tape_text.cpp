#include "turing/model/tape_text.hpp"

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

constexpr std::uint64_t longestWrittenRun = 1'000'000;
constexpr std::uint64_t longestTracedRun = 40;
/// An input's repeated words are written out, up to this many runs of symbols.
constexpr std::uint64_t maxRunsOfWords = 20'000'000;

std::string_view bracketsFor(const Alphabet& alphabet) {
  const auto isParenthesis = [](const std::string& name) { return name == "(" || name == ")"; };
  return std::ranges::any_of(alphabet, isParenthesis) ? "{}" : "()";
}

class TapeReader {
 public:
  TapeReader(const Source& source, Alphabet& alphabet)
      : source_(source),
        text_(source.text()),
        symbols_(alphabet),
        brackets_(bracketsFor(alphabet)) {
    for (const std::string& name : alphabet) {
      if (countCharacters(name) > 1) longestName_ = std::max(longestName_, name.size());
    }
    hasPowers_ = !symbols_.find("{");
    if (symbols_.find("\n")) return;
    // Lines of blanks may follow the tape's.
    const std::size_t last = text_.find_last_not_of(" \t\n");
    text_ = text_.substr(0, text_.find('\n', last == std::string_view::npos ? 0 : last));
  }

  Tape read(bool starMarksHead) {
    Tape tape;
    std::vector<Block> cells;
    bool hasHead = false;
    const bool hasHeadMark = !symbols_.find("head");
    while (at_ < text_.size()) {
      poll();
      const bool isStar = starMarksHead && text_[at_] == '*';
      if (isStar || (hasHeadMark && text_.substr(at_).starts_with(headCellMark))) {
        at_ += isStar ? 1 : headCellMark.size();
        if (std::exchange(hasHead, true)) continue;  // Morphett's simulator drops every later star
        tape.left.assign(cells.rbegin(), cells.rend());
        cells.clear();
        continue;
      }
      if (readRepeatedWord(cells)) continue;
      const Symbol next = symbol();
      extend(cells, next, length());
    }
    if (!cells.empty()) {
      tape.scanned = cells.front().symbol;
      cells.front().length = cells.front().length - 1;
    }
    for (const Block& block : cells) extend(tape.right, block.symbol, block.length);
    return tape;
  }

 private:
  bool readRepeatedWord(std::vector<Block>& cells) {
    if (!hasPowers_ || (text_[at_] != brackets_[0] && text_[at_] != '{')) return false;
    const std::size_t begin = at_;
    const std::size_t end = text_.find_first_of(text_[begin] == '(' ? "(){}" : "{}", begin + 1);
    if (end == std::string_view::npos || end == begin + 1 ||
        !text_.substr(end).starts_with(text_[begin] == '(' ? ")^{" : "}^{"))
      return false;
    std::vector<Block> word;
    for (++at_; at_ < end;) extend(word, symbol(), 1);
    at_ = end + 1;
    const Natural times = length();
    if (word.size() == 1) {
      extend(cells, word[0].symbol, word[0].length * times);
      return true;
    }
    if (times * word.size() + cells.size() > maxRunsOfWords)
      fail(begin, "this word is repeated too often: an input may have " +
                      std::to_string(maxRunsOfWords) + " runs of symbols");
    for (Count turns = *toCount(times); turns > 0; --turns) {
      poll();
      for (const Block& block : word) extend(cells, block.symbol, block.length);
    }
    return true;
  }

  Symbol symbol() {
    const std::size_t begin = at_;
    if (text_[at_] == '<') {
      const std::string_view rest = text_.substr(at_ + 1, longestName_ + 1);
      const std::string_view name = rest.substr(0, rest.find('>'));
      if (name.size() < rest.size() && countCharacters(name) > 1 && symbols_.find(name)) {
        at_ += name.size() + 2;
        return symbols_[name];
      }
    }
    const char32_t character = nextCharacter(text_, at_);
    const std::string_view name = text_.substr(begin, at_ - begin);
    if (const auto known = symbols_.find(name)) return *known;
    if (character == '_' || plainCharacter(character) == ' ') return blank;
    if (!isSymbolName(name)) {
      fail(begin, character == '\n' ? "a tape must be on one line"
                                    : describeCharacter(character) + " cannot be on a tape");
    }
    return symbols_[name];
  }

  Natural length() {
    if (!hasPowers_ || !text_.substr(at_).starts_with("^{")) return 1;
    const std::size_t begin = at_;
    const std::size_t end = text_.find('}', begin);
    if (end == std::string_view::npos) fail(begin, "this '^{' is never closed");
    at_ = end + 1;
    try {
      return parseNatural(Source(source_.name(), text_.substr(begin + 2, end - begin - 2)));
    } catch (const InputError& error) {
      fail(begin, "bad length of a run: " + error.diagnostic.message);
    }
  }

  [[noreturn]] void fail(std::size_t begin, std::string message) const {
    throw InputError(source_, {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(at_)},
                     std::move(message));
  }

  const Source& source_;
  std::string_view text_;
  SymbolIndex symbols_;
  std::string_view brackets_;
  std::size_t longestName_ = 0;
  bool hasPowers_ = true;
  std::size_t at_ = 0;
};

std::string printCell(Symbol symbol, const Alphabet& alphabet, std::string_view blankText = "_") {
  if (symbol == blank) return std::string(blankText);
  const std::string& name = alphabet[indexOf(symbol)];
  return countCharacters(name) == 1 ? name : "<" + name + ">";
}

void appendRun(std::string& text, const std::string& cell, const Block& block,
               std::uint64_t longest, std::string (*printLength)(const Natural&)) {
  if (block.length > longest) {
    text += cell + "^{" + printLength(block.length) + "}";
    return;
  }
  const auto length = static_cast<std::size_t>(*toCount(block.length));
  poll(1 + length / 256);
  for (std::size_t count = 0; count < length; ++count) text += cell;
}

// From the head outwards.
std::vector<std::string> runsInReach(const std::vector<Block>& side, const Alphabet& alphabet,
                                     std::size_t reach) {
  std::vector<std::string> runs;
  std::size_t size = 0;
  for (const Block& block : side) {
    if (size >= reach) {
      runs.emplace_back("…");
      break;
    }
    appendRun(runs.emplace_back(), printCell(block.symbol, alphabet), block, longestTracedRun,
              [](const Natural& length) { return abbreviate(length); });
    size += runs.back().size();
  }
  return runs;
}

}  // namespace

Tape parseTape(const Source& source, Alphabet& alphabet, bool starMarksHead) {
  Tape tape = TapeReader(source, alphabet).read(starMarksHead);
  trim(tape);
  return tape;
}

Tape parseOneWayTape(const Source& source, Alphabet& alphabet, bool starMarksHead) {
  return TapeReader(source, alphabet).read(starMarksHead);
}

std::string printTape(const Tape& tape, const Alphabet& alphabet, std::string_view blankText) {
  const Phrase whole{contentsOf(tape), 1};
  return printPhrases({&whole, 1}, alphabet, blankText);
}

std::string printPhrases(std::span<const Phrase> phrases, const Alphabet& alphabet,
                         std::string_view blankText) {
  const std::string_view brackets = bracketsFor(alphabet);
  std::string text;
  for (const auto& [word, times] : inStandardForm(phrases, longestWrittenRun)) {
    if (times != 1) text += brackets[0];
    for (const Block& block : word) {
      appendRun(text, printCell(block.symbol, alphabet, blankText), block, longestWrittenRun,
                [](const Natural& length) { return toString(length); });
    }
    if (times != 1) text += brackets[1] + ("^{" + toString(times) + "}");
  }
  return text;
}

std::string printAroundHead(const Tape& tape, const Alphabet& alphabet, std::size_t reach) {
  std::string text;
  const std::vector<std::string> left = runsInReach(tape.left, alphabet, reach);
  std::for_each(left.rbegin(), left.rend(), [&](const std::string& run) { text += run; });
  text += "[" + printCell(tape.scanned, alphabet) + "]";
  for (const std::string& run : runsInReach(tape.right, alphabet, reach)) text += run;
  return text;
}

}  // namespace ctchain::turing
