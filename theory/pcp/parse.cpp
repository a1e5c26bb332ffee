#include "theory/pcp/parse.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::pcp {
namespace {

constexpr const char* usage = "write one pair a line, as two words with a space between: ab babb";

struct Word {
  std::string text;
  Span span;
};

bool endsWord(char32_t character) {
  return std::u32string_view(U" \n;{").find(character) != std::u32string_view::npos;
}

Word readWord(Scanner& scanner) {
  const std::uint32_t begin = scanner.offset();
  std::string text;
  while (!scanner.atEnd() && !endsWord(scanner.peek())) {
    if (isControl(scanner.peek()) || scanner.peek() == ',' || scanner.peek() == '}') {
      throw InputError(scanner.source(), scanner.here(),
                       describeCharacter(scanner.peek()) + " cannot be a symbol", usage);
    }
    appendCharacter(text, scanner.advance());
  }
  if (text == "ε") {
    throw InputError(scanner.source(), scanner.spanFrom(begin), "a word cannot be empty");
  }
  return {std::move(text), scanner.spanFrom(begin)};
}

// Reads up to three, as one more than two is enough to complain of.
std::vector<Word> readLine(Scanner& scanner) {
  std::vector<Word> words;
  while (words.size() < 3 && !scanner.atEnd() && scanner.peek() != '\n' && scanner.peek() != ';') {
    if (!scanner.take(" ") && !scanner.skipBraceComment()) words.push_back(readWord(scanner));
  }
  return words;
}

}  // namespace

Problem parse(const Source& source) {
  Problem problem;
  Scanner scanner(source);
  for (scanner.skipBlanks(";"); !scanner.atEnd(); scanner.skipBlanks(";")) {
    std::vector<Word> words = readLine(scanner);
    if (words.size() != 2) {
      throw InputError(source, words.back().span,
                       words.size() == 1 ? "this word has no partner" : "a pair has only two words",
                       words.front().text.starts_with('#') ? "a comment starts with ';'" : usage);
    }
    if (problem.size() == maxProgramSize) {
      throw InputError(source, words[0].span, fmt::format("the limit is {} pairs", maxProgramSize));
    }
    problem.push_back({std::move(words[0].text), std::move(words[1].text)});
  }
  if (problem.empty()) throw InputError(source, scanner.here(), "there are no pairs", usage);
  return problem;
}

}  // namespace ctchain::pcp
