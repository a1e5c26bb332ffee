#include "turing/formats/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

constexpr std::uint64_t maxSpelledCells = 10'000'000;
constexpr std::uint64_t maxWrittenByStates = 100'000;

std::vector<Symbol> cellsOf(const Tape& tape, std::uint64_t most) {
  if (countCells(tape) > most) {
    throw Exhausted(Resource::Size,
                    fmt::format("the input's tape is too long to write out: over {} cells", most));
  }
  std::vector<Symbol> cells;
  const auto add = [&](const Block& block) {
    cells.insert(cells.end(), static_cast<std::size_t>(*toCount(block.length)), block.symbol);
  };
  std::for_each(tape.left.rbegin(), tape.left.rend(), add);
  cells.push_back(tape.scanned);
  std::for_each(tape.right.begin(), tape.right.end(), add);
  return cells;
}

std::size_t headOf(const Tape& tape) { return countCells({.left = tape.left}) - 1; }

/// Hands out characters that nothing else uses, those that are easy to type first.
class SpareCharacters {
 public:
  explicit SpareCharacters(const Alphabet& used) : used_(used.begin(), used.end()) {}

  std::string take() {
    constexpr std::string_view typeable =
        "@$%&?ZYXWVUTSRQPONMLKJIHGFEDCBAzyxwvutsrqponmlkjihgfedcba";
    constexpr char32_t firstIdeograph = 0x4E00;
    constexpr char32_t lastBeforeSurrogates = 0xD7A3;
    while (true) {
      const std::size_t index = next_++;
      const auto character = static_cast<char32_t>(
          index < typeable.size() ? typeable[index] : firstIdeograph + index - typeable.size());
      if (character > lastBeforeSurrogates) {
        throw Exhausted(Resource::Size, "the machine has too many symbols for this format");
      }
      if (used_.insert(toUtf8(character)).second) return toUtf8(character);
    }
  }

 private:
  std::unordered_set<std::string> used_;
  std::size_t next_ = 0;
};

}  // namespace

void respellSymbols(Draft& draft, std::string_view reserved) {
  Alphabet& alphabet = draft.rules.alphabet;
  SpareCharacters spare(alphabet);
  std::string changes;
  for (std::size_t index = 1; index < alphabet.size(); ++index) {
    if (!draft.isKnown[index]) continue;
    std::string& name = alphabet[index];
    const bool isLegible =
        isOneCharacter(name) && (name == " " || isSymbolName(name)) && name < "\uFFFE";
    if (isLegible && reserved.find(name) == std::string_view::npos) continue;
    const std::string old = std::exchange(name, spare.take());
    draft.comments.push_back(fmt::format("The symbol {} stands for '{}'.", name,
                                         isSymbolName(old) ? old : codeName(old)));
    changes += fmt::format("{}'{}' as '{}'", changes.empty() ? "" : ", ", printable(old), name);
  }
  if (changes.empty()) return;
  draft.warnings.push_back("this format cannot hold every symbol, so it has " +
                           shorten(changes, 200));
}

void respellStates(Rules& rules, const std::function<std::string(State)>& respell) {
  std::unordered_map<std::string, std::size_t> uses;
  const auto rename = [&](State state) {
    poll();
    const std::string stem = respell(state);
    std::string name = stem;
    while (!uses.emplace(name, 1).second) name = fmt::format("{}-{}", stem, ++uses[stem]);
    rules[state].name = std::move(name);
  };
  rename(rules.start);
  for (std::size_t index = 0; index < rules.rows.size(); ++index) {
    if (idAt<State>(index) != rules.start) rename(idAt<State>(index));
  }
}

void spellOutWildcard(Row& row, State state, const std::vector<bool>& isKnown) {
  if (row.otherwise.fate == Fate::Halt) return;
  const std::size_t symbols = isKnown.size();
  poll(symbols);
  std::vector<Rule> rules;
  rules.reserve(symbols);
  for (std::size_t index = 0; index < symbols; ++index) {
    rules.push_back({idAt<Symbol>(index), row.otherwise});
  }
  for (const Rule& rule : row.rules) rules[indexOf(rule.read)] = rule;
  std::erase_if(rules, [&](const Rule& rule) { return !isKnown[indexOf(rule.read)]; });
  row.rules = std::move(rules);
  row.otherwise = haltIn(state);
}

void warnOfWildcards(Draft& draft, std::string_view tool) {
  if (!draft.takesAnySymbol) return;
  std::string symbols;
  for (std::size_t index = 1; index < draft.rules.alphabet.size(); ++index) {
    if (draft.isKnown[index]) symbols += " " + draft.rules.alphabet[index];
  }
  draft.warnings.push_back(
      fmt::format("{} lacks this machine's wildcards, so they cover only the symbols of the "
                  "machine and its input: the blank{}{}",
                  tool, symbols.empty() ? "" : " and", shorten(symbols, 200)));
}

// From the last cell leftwards, and then right again to the head's.
void addTapeWriter(Draft& draft) {
  Rules& rules = draft.rules;
  const std::vector<Symbol> cells = cellsOf(*draft.tape, maxWrittenByStates);
  const std::size_t head = headOf(*draft.tape);
  const auto putBefore = [&](std::string name, Symbol read, Symbol write, Move move) {
    const State state = rules.addState(std::move(name));
    rules[state].rules.push_back({read, stepTo(rules.start, write, move)});
    rules.start = state;
  };
  for (std::size_t at = head; at-- > 1;) {
    putBefore(fmt::format("seek{}", at), cells[at], cells[at], Move::Right);
  }
  putBefore("input1", blank, cells[0], head > 0 ? Move::Right : Move::Stay);
  for (std::size_t at = 1; at < cells.size(); ++at) {
    putBefore(fmt::format("input{}", at + 1), blank, cells[at], Move::Left);
  }
  draft.comments.emplace_back(writesItsInputComment);
  draft.tape.reset();
}

void writeTapeByStates(Draft& draft, std::string_view tool) {
  if (!draft.tape || draft.tape == Tape()) return;
  if (draft.needsTape) return addTapeWriter(draft);
  draft.warnings.push_back(
      fmt::format("{} has no place for the file's input; with --input, states write it", tool));
}

bool isInheritedInJavaScript(std::string_view name) {
  return (name.starts_with("__") && name.ends_with("__")) ||
         isAmong(name, {"constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable",
                        "toLocaleString", "toString", "valueOf"});
}

std::string spellTape(const Tape& tape, const Alphabet& alphabet, std::string_view headMark) {
  const std::vector<Symbol> cells = cellsOf(tape, maxSpelledCells);
  const std::size_t head = headOf(tape);
  std::string text;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (at == head && at > 0) text += headMark;
    text += alphabet[indexOf(cells[at])];
  }
  return tape == Tape() ? "" : text;
}

}  // namespace ctchain::turing
