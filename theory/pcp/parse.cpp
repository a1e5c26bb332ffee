#include "theory/pcp/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/markup.hpp"
#include "core/text/utf8.hpp"
#include "theory/pcp/read_word.hpp"

namespace ctchain::pcp {
namespace {

struct Word {
  std::string text;
  Span span;
};

std::vector<Word> readLine(Scanner& scanner, WordReader& reader, std::size_t most) {
  std::vector<Word> words;
  while (words.size() < most && !scanner.atEnd() && scanner.peek() != '\n' &&
         scanner.peek() != ';') {
    if (scanner.take(" ") || scanner.skipBraceComment()) continue;
    const std::uint32_t begin = scanner.offset();
    std::string text = reader.read(scanner);
    if (text.empty() || text == "ε" || text == "ϵ") {
      throw InputError(scanner.source(), scanner.spanFrom(begin), "a word cannot be empty");
    }
    words.push_back({std::move(text), scanner.spanFrom(begin)});
  }
  return words;
}

// Moves past the heading `i 1 2 3` of a table, which may follow the number of an example.
bool skipHeading(Scanner& scanner) {
  const auto skipGap = [](Scanner& ahead) {
    while (ahead.take(" ") || ahead.take("$")) continue;
  };
  Scanner ahead = scanner;
  while (isDigit(ahead.peek()) || ahead.peek() == '.') ahead.advance();
  for (const std::string_view word : {"i", "1 ", "2"}) {
    skipGap(ahead);
    if (!ahead.take(word)) return false;
  }
  scanner.skipRestOfLine();
  return true;
}

// The report's tables have a row for each side, which begins with that side's name.
Problem readRows(Scanner& scanner, WordReader& reader) {
  std::vector<Word> rows[2];
  for (std::vector<Word>& row : rows) {
    scanner.skipBlanks(";");
    while (!scanner.atEnd() && scanner.peek() != ' ' && scanner.peek() != '\n') scanner.advance();
    row = readLine(scanner, reader, maxProgramSize);
  }
  scanner.skipBlanks(";");
  if (rows[0].size() != rows[1].size() || !scanner.atEnd()) {
    throw InputError(scanner.source(), scanner.here(),
                     "a table has two rows, each a name and then as many words as the other");
  }
  Problem problem;
  for (std::size_t i = 0; i < rows[0].size(); ++i)
    problem.push_back({std::move(rows[0][i].text), std::move(rows[1][i].text)});
  return problem;
}

// Whether `opener` and `closer` stand around `text`, and nowhere within it.
bool encloses(char opener, char closer, std::string_view text) {
  poll(1 + text.size() / 256);
  return text.size() >= 2 && text.front() == opener && text.back() == closer &&
         text.find(opener, 1) >= text.size() - 1 && text.find(closer, 1) == text.size() - 1;
}

// Taken as symbols, the brackets of `(a ab)` or the quotes of `"a" "ab"` would leave no solution.
void refuseWrapping(const Problem& problem, const Source& source, Span first) {
  for (const std::string_view marks : {"()", "[]", "<>", "||", "\"\"", "''", "``", "$$"}) {
    const auto isWrapped = [&](const Pair& pair) {
      if (pair.x.front() != marks[0] || pair.x.size() == 1 || pair.y.size() == 1) return false;
      return encloses(marks[0], marks[1], pair.x + pair.y) ||
             (encloses(marks[0], marks[1], pair.x) && encloses(marks[0], marks[1], pair.y));
    };
    if (std::ranges::all_of(problem, isWrapped)) {
      throw InputError(source, first,
                       describeCharacter(marks[0]) + " would be a symbol of every pair", usage);
    }
  }
}

// `bab2` is what `bab²` becomes when it is copied from a PDF document.
bool hasFallenPowers(const Problem& problem) {
  bool found = false;
  for (const Pair& pair : problem) {
    for (const std::string* word : {&pair.x, &pair.y}) {
      char32_t before = ' ';
      for (std::size_t at = 0; at < word->size(); poll()) {
        const char32_t symbol = nextCharacter(*word, at);
        if (isDigit(symbol) && (symbol < '2' || !(isLetter(before) || before == ')'))) return false;
        found |= isDigit(symbol);
        before = symbol;
      }
    }
  }
  return found;
}

}  // namespace

Problem parse(const Source& source, Warnings& warnings) {
  Problem problem;
  WordReader reader;
  bool sawLambda = false;
  Scanner scanner(source);
  scanner.skipBlanks(";");
  const Span first = scanner.here();
  if (skipHeading(scanner)) {
    const bool hasMath = source.text().find('$') != std::string::npos;
    if (const auto plain = hasMath ? withoutMarkup(source) : std::nullopt;
        plain && plain->text().find('$') == std::string::npos) {
      return parse(*plain, warnings);
    }
    problem = readRows(scanner, reader);
  }
  for (; !scanner.atEnd(); scanner.skipBlanks(";")) {
    // One word more than two is enough to complain of.
    std::vector<Word> words = readLine(scanner, reader, 3);
    if (words.size() != 2) {
      throw InputError(source, words.back().span,
                       words.size() == 1 ? "this word has no partner" : "a pair has only two words",
                       words.front().text.starts_with('#') ? "a comment starts with ';'" : usage);
    }
    if (problem.size() == maxProgramSize) {
      throw InputError(source, words[0].span, fmt::format("the limit is {} pairs", maxProgramSize));
    }
    for (const Word& word : words) {
      if ((word.text != "λ" && word.text != "Λ") || std::exchange(sawLambda, true)) continue;
      warnings.push_back(diagnose(Severity::Warning, source, word.span,
                                  word.text + " is read as a symbol, since no word can be empty"));
    }
    problem.push_back({std::move(words[0].text), std::move(words[1].text)});
  }
  if (problem.empty()) throw InputError(source, scanner.here(), "there are no pairs", usage);
  refuseWrapping(problem, source, first);
  reader.refuseAmbiguity(source);
  if (!reader.sawPower() && hasFallenPowers(problem)) {
    warnings.push_back(diagnose(Severity::Warning, source, first,
                                "the digits in these words are read as symbols",
                                "if they are powers, write b^3 for b3"));
  }
  return problem;
}

}  // namespace ctchain::pcp
