// Tursi: `state read write move next`, where `#` begins a comment, `#!` a command, and `##` is `#`.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/line_formats.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::turing {
namespace {

using Words = std::vector<std::string>;

/// How far from the head a move or a written word may reach.
constexpr int maxDistance = 1'000'000;

/// The words of the line's rule, if any, and then those of each command.
std::vector<Words> partsOf(std::string_view line) {
  std::vector<std::string> texts(1);
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] != '#') {
      texts.back() += line[at];
    } else if (line.substr(++at).starts_with('#')) {
      texts.back() += '#';
    } else if (line.substr(at).starts_with('!')) {
      texts.emplace_back();
    } else {
      break;
    }
  }
  std::vector<Words> parts;
  for (const std::string& text : texts) {
    const std::vector<std::string_view> words = splitWords(text, SIZE_MAX);
    parts.emplace_back(words.begin(), words.end());
  }
  return parts;
}

class TursiReader {
 public:
  explicit TursiReader(const Source& source) : source_(source) {}

  Listing list(const ReadOptions& options) && {
    for (std::string_view text = source_.text(); !text.empty();) {
      line_ = trimmed(takeLine(text));
      const std::vector<Words> parts = partsOf(line_);
      if (!parts.front().empty()) readRule(parts.front());
      for (std::size_t at = 1; at < parts.size(); ++at) {
        if (!parts[at].empty()) obey(parts[at]);
      }
    }
    if (listing_.start.empty() && !options.start) guessStart();
    if (!cells_.empty()) spellTape();
    return std::move(listing_);
  }

 private:
  [[noreturn]] void fail(std::string message, std::string hint = {}) const {
    throw InputError(source_, spanOf(source_, line_), std::move(message), std::move(hint));
  }

  int cellsIn(std::string_view word, const char* what) const {
    const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
    int cells = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), cells);
    if (error == std::errc::invalid_argument || end != digits.data() + digits.size()) {
      fail(fmt::format("'{}' is not {}", shorten(word), what));
    }
    if (error != std::errc() || cells < -maxDistance || cells > maxDistance) {
      fail(fmt::format("'{}' is more than {} cells away", shorten(word), maxDistance));
    }
    return cells;
  }

  int moveIn(const std::string& word) const {
    if (isAmong(word, {"l", "L", "<"})) return -1;
    if (isAmong(word, {"r", "R", ">"})) return 1;
    return isAmong(word, {"n", "N", "s", "S", "="}) ? 0 : cellsIn(word, "a move");
  }

  void readRule(const Words& words) {
    if (words.size() != 5) {
      fail(fmt::format("this line has {} fields, but a rule of Tursi's has five", words.size()),
           "a rule is: state read write move next; the symbol # is written ##");
    }
    listing_.rules.push_back(
        {spanOf(source_, line_), words[0], {{words[1], words[2], moveIn(words[3])}}, words[4]});
  }

  void obey(const Words& words) {
    const std::string& command = words[0];
    if (command == "break") return;
    if (command == "write") return write(words);
    if (command == "end") {
      listing_.halting.insert(listing_.halting.end(), words.begin() + 1, words.end());
      return;
    }
    if (!isAmong(command, {"start", "fill", "wildcard"})) {
      fail(fmt::format("Tursi has no command '{}'", shorten(command)),
           "it has start, end, break, fill, wildcard and write");
    }
    if (words.size() != 2) fail(fmt::format("'{}' takes one argument", command));
    if (command == "start") {
      listing_.start = words[1];
    } else if (command == "wildcard") {
      if (!isOneCharacter(words[1])) fail("the wildcard must be one character");
      listing_.wildcard = words[1];
    } else {
      const std::vector<std::string> fill = charactersOf(words[1]);
      if (std::set(fill.begin(), fill.end()).size() > 1) {
        fail("a tape that is filled with a pattern has no blank, so it cannot be run here",
             "fill it with one symbol");
      }
      listing_.blankName = fill.front();
    }
  }

  // `write WORD`, or pairs of a place and a word. `N<` is where the word ends.
  void write(const Words& words) {
    if (words.size() < 2) fail("'write' takes a word");
    for (std::size_t at = words.size() == 2 ? 1 : 2; at < words.size(); at += 2) {
      std::string_view place = at == 1 ? "0" : std::string_view(words[at - 1]);
      const bool endsThere = place.ends_with('<');
      if (endsThere) place.remove_suffix(1);
      const std::vector<std::string> symbols = charactersOf(words[at]);
      std::int64_t cell = cellsIn(place, "the number of a cell");
      if (endsThere) cell -= std::ssize(symbols) - 1;
      for (const std::string& symbol : symbols) {
        poll();
        cells_[cell++] = symbol;
      }
    }
  }

  void spellTape() {
    std::string& tape = listing_.tape.emplace();
    cells_.try_emplace(0, listing_.blankName);
    const std::int64_t first = cells_.begin()->first;
    std::int64_t next = first;
    for (const auto& [cell, symbol] : cells_) {
      for (; next < cell; ++next) tape += listing_.blankName;
      if (cell == 0 && first < 0) tape += headCellMark;
      tape += symbol;
      ++next;
    }
  }

  // Among several states that no rule enters, Tursi's choice depends on their hashes.
  void guessStart() {
    if (listing_.rules.empty()) return;
    std::set<std::string_view> sources;
    for (const ListedRule& rule : listing_.rules) sources.insert(rule.state);
    for (const ListedRule& rule : listing_.rules) sources.erase(rule.next);
    if (sources.size() > 1) {
      throw InputError(source_, listing_.rules.front().span,
                       "cannot tell the start state, as there are several that no rule enters",
                       "add the command '#! start STATE', or use --start");
    }
    listing_.start = sources.empty() ? listing_.rules.front().state : *sources.begin();
  }

  const Source& source_;
  std::string_view line_;
  Listing listing_{.format = Format::Tursi, .blankName = "*"};
  std::map<std::int64_t, std::string> cells_;
};

}  // namespace

bool looksLikeTursi(std::string_view text) {
  if (text.find("#!") == text.npos) return false;
  while (!text.empty()) {
    const std::string_view line = takeLine(text);
    if (line.find("#!") == line.npos || trimmed(line).starts_with(';')) continue;
    const std::vector<Words> parts = partsOf(line);
    if (parts.size() > 1 && (parts[0].empty() || parts[0].size() == 5) && !parts[1].empty() &&
        isAmong(parts[1][0], {"start", "end", "break", "fill", "wildcard", "write"})) {
      return true;
    }
  }
  return false;
}

Listing listTursi(const Source& source, const ReadOptions& options) {
  return TursiReader(source).list(options);
}

}  // namespace ctchain::turing
