#include "theory/lambda/layout.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/notation.hpp"

namespace ctchain::lambda {
namespace {

constexpr std::size_t tabWidth = 8;
// These two bound how far the reader looks ahead from any one token.
constexpr std::size_t mostParameters = 256;
constexpr std::size_t longestCompound = 100;

// Haskell's comments nest, and may hold any braces. One that does not end as theirs is the
// report's.
bool skipHaskellComment(Scanner& scanner) {
  Scanner ahead = scanner;
  if (!ahead.take("{-")) return false;
  for (std::size_t depth = 1; depth > 0;) {
    if (ahead.atEnd()) return false;
    if (ahead.take("-}")) {
      --depth;
    } else if (ahead.take("{-")) {
      ++depth;
    } else {
      ahead.advance();
    }
  }
  scanner = ahead;
  return true;
}

bool skipStarredComment(Scanner& scanner) {
  const Span opening = scanner.here();
  if (!scanner.take("/*")) return false;
  while (!scanner.take("*/")) {
    if (scanner.advance() != endOfText) continue;
    throw InputError(scanner.source(), opening, "this comment is never closed", "end it with */");
  }
  return true;
}

bool skipComment(Scanner& scanner) {
  const std::uint32_t at = scanner.offset();
  switch (scanner.peek()) {
    case '{': return skipHaskellComment(scanner);
    case '/': return skipStarredComment(scanner);
    case ';':
      if (at > 0 && scanner.source().text()[at - 1] != '\n') return false;
      scanner.skipRestOfLine();
      return true;
    default: return false;
  }
}

Span lineUpTo(const Source& source, std::uint32_t offset) {
  const std::size_t begin = std::string_view(source.text()).substr(0, offset).rfind('\n') + 1;
  return {static_cast<std::uint32_t>(begin), offset};
}

std::size_t widthOf(const Source& source, Span span, bool onlyBlanks) {
  std::size_t width = 0;
  for (Scanner scanner(source, span); !scanner.atEnd(); scanner.advance()) {
    if (onlyBlanks && scanner.peek() != ' ') break;
    width += source.text()[scanner.offset()] == '\t' ? tabWidth - width % tabWidth : 1;
  }
  return width;
}

bool canBeName(const flow::Token& token, bool ifIsName) {
  return token.isNumber() || theory::isName(token) || (ifIsName && isOfConditional(token));
}

}  // namespace

flow::Lexer lexerWithAllComments(const Source& source) {
  return flow::Lexer(
      source,
      {.lineComments = {"//", "#", "--"}, .wordCharacters = "'?", .skipComment = skipComment});
}

bool beginsLine(flow::Lexer& lexer) {
  const std::string_view text = lexer.source().text();
  return text.substr(lexer.offset(), lexer.peek().span.begin - lexer.offset()).find('\n') !=
         std::string_view::npos;
}

std::size_t indentAt(const Source& source, std::uint32_t offset) {
  return widthOf(source, lineUpTo(source, offset), true);
}

std::size_t columnAt(const Source& source, std::uint32_t offset) {
  return widthOf(source, lineUpTo(source, offset), false);
}

std::optional<flow::Token> compoundName(flow::Lexer& lexer) {
  const std::string& text = lexer.source().text();
  const auto isLetterAt = [&](std::size_t at) {
    return at < text.size() && isLetter(static_cast<unsigned char>(text[at]) & 0x7FU) &&
           text[at] > 0;
  };
  const auto goesOn = [&](const flow::Token& last) {
    const std::uint32_t end = last.span.end;
    return last.isNumber() ? isLetterAt(end)
                           : last.isWord() && text[end] == '-' && isLetterAt(end + 1);
  };
  if (!goesOn(lexer.peek())) return std::nullopt;
  flow::Lexer ahead = lexer;
  flow::Token name = ahead.take();
  while (goesOn(name) && name.text.size() < longestCompound) {
    if (name.isWord()) name.text += ahead.take().text;
    name.text += ahead.take().text;
    name.kind = flow::TokenKind::Word;
    name.span.end = ahead.offset();
  }
  return name;
}

bool isOfConditional(const flow::Token& word) {
  return word.is("if") || word.is("then") || word.is("else");
}

std::optional<Head> headAt(flow::Lexer lexer, bool ifIsName) {
  Head head{compoundName(lexer).value_or(lexer.peek())};
  if (!canBeName(head.name, ifIsName)) return std::nullopt;
  lexer.seek(head.name.span.end);
  const auto goesOn = [&] { return !beginsLine(lexer) && head.parameters.size() < mostParameters; };
  const bool isEnclosed = goesOn() && lexer.accept("(");
  while (goesOn() && canBeName(lexer.peek(), ifIsName)) {
    head.hasPattern |= lexer.peek().isNumber();
    head.parameters.push_back(lexer.take().text);
    if (isEnclosed && !lexer.accept(",")) break;
  }
  if (isEnclosed && (head.parameters.empty() || !lexer.accept(")"))) return std::nullopt;
  if (!lexer.peek().is("=") && !lexer.peek().is(":=")) return std::nullopt;
  head.sign = lexer.take();
  head.isOfAbstraction = lexer.peek().is("\\");
  return head;
}

Survey surveyOf(const Source& source) {
  Survey survey;
  std::vector<std::uint32_t> lets;
  bool hasBranches = false;
  bool hasIfWithParameters = false;
  flow::Lexer lexer = lexerWithAllComments(source);
  for (bool followsKeyword = true; !lexer.peek().isEnd();) {
    const auto head = followsKeyword || beginsLine(lexer) ? headAt(lexer, true) : std::nullopt;
    if (head && !isOfConditional(head->name)) {
      if (!head->hasPattern) survey.names.insert(head->name.text);
    } else if (head) {
      survey.ifIsName |= head->parameters.empty();
      hasIfWithParameters |= head->name.is("if");
    }
    const flow::Token token = lexer.take();
    const bool isLet = token.is("let") || token.is("letrec");
    followsKeyword =
        isLet || token.is(";") || token.is("def") || token.is("rec") || token.is("where");
    hasBranches |= token.is("then") || token.is("else");
    if (isLet) lets.push_back(token.span.begin);
    if (token.is("in") && !lets.empty()) lets.pop_back();
  }
  // `if n = 0` looks like a head too.
  survey.ifIsName |= hasIfWithParameters && !hasBranches;
  survey.openLets.insert(lets.begin(), lets.end());
  return survey;
}

}  // namespace ctchain::lambda
