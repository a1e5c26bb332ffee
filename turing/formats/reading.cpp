#include "turing/formats/reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

bool isSpace(char32_t plain) { return plain == ' ' || plain == '\n' || plain == endOfText; }

Alphabet withShorthands(Alphabet alphabet, std::string_view text, std::string_view blanks) {
  SymbolIndex symbols(alphabet);
  for (std::size_t at = 0; at < text.size(); poll()) {
    const std::size_t begin = at;
    nextCharacter(text, at);
    const std::string_view cell = text.substr(begin, at - begin);
    const bool isShorthand = cell == "_" || cell == "{" || !isSymbolName(cell);
    if (isShorthand && blanks.find(cell) == std::string_view::npos) symbols[cell];
  }
  return alphabet;
}

}  // namespace

void heedComments(const Source& source, Conventions& conventions) {
  const auto says = [&](std::string_view text) {
    return source.text().find(text) != std::string::npos;
  };
  conventions.writesItsInput = says(writesItsInputComment);
  // Compiled machines that were written without that comment end in a state called `halt`.
  const bool isCompiled =
      conventions.format == Format::Jflap && says("{ ctchain data:") && says(R"(name="halt")");
  if (says(decidesNothingComment) || isCompiled) conventions.decides = false;
}

Span spanOf(const Source& source, std::string_view part) {
  const auto begin = static_cast<std::uint32_t>(part.data() - source.text().data());
  return {begin, begin + static_cast<std::uint32_t>(part.size())};
}

std::string_view takeLine(std::string_view& text) {
  poll();
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::vector<std::string_view> splitWords(std::string_view line, std::size_t most) {
  std::vector<std::string_view> words;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < line.size() && words.size() < most;) {
    const std::size_t before = at;
    const bool separates = isSpace(plainCharacter(nextCharacter(line, at)));
    const std::size_t end = separates ? before : at;
    if ((separates || at == line.size()) && end > begin) {
      words.push_back(line.substr(begin, end - begin));
    }
    if (separates) begin = at;
  }
  return words;
}

std::vector<std::string_view> splitAt(std::string_view text, char separator, std::size_t most) {
  std::vector<std::string_view> parts;
  while (parts.size() < most) {
    parts.push_back(text.substr(0, text.find(separator)));
    if (parts.back().size() == text.size()) break;
    text.remove_prefix(parts.back().size() + 1);
  }
  return parts;
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t at = 0; !text.empty() && isSpace(plainCharacter(nextCharacter(text, at)));) {
    text.remove_prefix(std::exchange(at, 0));
  }
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && characterLength(text, last) == 0) --last;
    std::size_t at = last;
    if (!isSpace(plainCharacter(nextCharacter(text, at)))) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string_view unquoted(std::string_view word) {
  if (word.size() < 3) return word;
  std::size_t begin = 0;
  const char32_t quote = plainCharacter(nextCharacter(word, begin));
  if ((quote != '"' && quote != '\'') || word.size() <= 2 * begin) return word;
  std::size_t at = word.size() - begin;
  if (plainCharacter(nextCharacter(word, at)) != quote || at != word.size()) return word;
  return word.substr(begin, word.size() - 2 * begin);
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool isOneCharacter(std::string_view text) {
  return !text.empty() && text.size() <= 3 && characterLength(text, 0) == text.size();
}

bool isBlankGlyph(std::string_view name) {
  return isAmong(name, {"_", " ", "□", "␣", "⊔", "␢", "▯", "☐", "⬚", "◻", "▢"});
}

std::optional<Move> moveOfLetter(std::string_view letter) {
  for (const Move move : {Move::Left, Move::Stay, Move::Right}) {
    if (letter.size() == 1 && letter[0] == letterOf(move)) return move;
  }
  return std::nullopt;
}

State startNamed(const std::string& name, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return idAt<State>(static_cast<std::size_t>(found - names.begin()));
  const std::optional<std::string> near = closestSpelling(name, names);
  throw InputError(fmt::format("there is no state '{}' to start in", shorten(name)),
                   near ? fmt::format("did you mean '{}'?", shorten(*near)) : "");
}

void warn(Warnings& warnings, const Source& source, Span span, std::string message,
          std::string hint) {
  constexpr std::size_t most = 50;
  if (warnings.size() > most) return;
  if (warnings.size() == most) {
    message = "there is more to warn of from here on, which is not shown";
    hint.clear();
  }
  warnings.push_back(
      diagnose(Severity::Warning, source, span, std::move(message), std::move(hint)));
}

void carryTape(Imported& machine, std::string_view text, std::string_view blanks) {
  const Alphabet alphabet = withShorthands(machine.table.alphabet, text, blanks);
  if (alphabet != machine.table.alphabet) machine.table = tableOf(machine, alphabet);
  machine.isNamed.resize(alphabet.size(), true);
  machine.tape = text;
}

void carryTape(Multitape& machine, std::string_view text, std::string_view blanks) {
  machine.isNamed.resize(machine.alphabet.size());
  machine.alphabet = withShorthands(machine.alphabet, text, blanks);
  machine.isNamed.resize(machine.alphabet.size(), true);
  machine.tape = text;
}

}  // namespace ctchain::turing
