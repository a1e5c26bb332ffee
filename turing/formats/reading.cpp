#include "turing/formats/reading.hpp"

#include "core/run/budget.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {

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
    const char32_t character = plainCharacter(nextCharacter(line, at));
    const bool separates = character == ' ' || character == '\n' || character == endOfText;
    const std::size_t end = separates ? before : at;
    if ((separates || at == line.size()) && end > begin) {
      words.push_back(line.substr(begin, end - begin));
    }
    if (separates) begin = at;
  }
  return words;
}

bool isOneCharacter(std::string_view text) {
  return !text.empty() && text.size() <= 3 && characterLength(text, 0) == text.size();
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
  Alphabet alphabet = machine.table.alphabet;
  SymbolIndex symbols(alphabet);
  for (std::size_t at = 0; at < text.size(); poll()) {
    const std::size_t begin = at;
    nextCharacter(text, at);
    const std::string_view cell = text.substr(begin, at - begin);
    const bool isShorthand = cell == "_" || cell == "{" || !isSymbolName(cell);
    if (isShorthand && blanks.find(cell) == std::string_view::npos) symbols[cell];
  }
  if (alphabet != machine.table.alphabet) machine.table = tableOf(machine, alphabet);
  machine.isNamed.resize(alphabet.size(), true);
  machine.tape = text;
}

}  // namespace ctchain::turing
