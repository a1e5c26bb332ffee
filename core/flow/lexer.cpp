#include "core/flow/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::flow {
namespace {

struct Spelling {
  char32_t first;
  std::string_view rest;
  std::string_view symbol;
};

// Of those with the same first character, the longest comes first. U+0338 is the stroke of ≠, which
// TeX sets before the =.
constexpr Spelling spellings[] = {
    {':', "=", ":="},   {U'←', "", ":="},      {U'⟵', "", ":="}, {U'≔', "", ":="},
    {'<', "-", ":="},   {'=', "/=", "!="},     {'=', "=", "="},  {'!', "=", "!="},
    {U'≠', "", "!="},   {'=', "\u0338", "!="}, {'<', ">", "!="}, {'/', "=", "!="},
    {'<', "=", "<="},   {U'≤', "", "<="},      {U'⩽', "", "<="}, {'>', "=", ">="},
    {U'≥', "", ">="},   {U'⩾', "", ">="},      {'*', "*", "**"}, {'^', "", "**"},
    {U'↑', "", "**"},   {U'×', "", "*"},       {U'·', "", "*"},  {U'⋅', "", "*"},
    {'-', ">", "->"},   {U'→', "", "->"},      {U'λ', "", "\\"}, {U'∙', "", "*"},
    {0x338, "=", "!="}, {0x338, " =", "!="}};

bool beginsWord(char32_t character) {
  return character == '_' || (isLetter(character) && character != U'λ');
}

bool continuesWord(char32_t character, std::string_view wordCharacters) {
  return beginsWord(character) || isDigit(character) ||
         (character < 0x80 &&
          wordCharacters.find(static_cast<char>(character)) != std::string::npos);
}

std::string scanSymbol(Scanner& scanner) {
  const char32_t first = scanner.advance();
  for (const Spelling& spelling : spellings) {
    if (spelling.first == first && scanner.take(spelling.rest)) return std::string(spelling.symbol);
  }
  return toUtf8(first);
}

}  // namespace

bool Token::is(std::string_view spelling) const {
  return std::ranges::equal(text, spelling, [](char typed, char wanted) {
    return (typed >= 'A' && typed <= 'Z' ? typed - 'A' + 'a' : typed) == wanted;
  });
}

Lexer::Lexer(const Source& source, Lexicon lexicon)
    : source_(&source), lexicon_(std::move(lexicon)) {}

Scanner Lexer::scannerFrom(std::uint32_t from) const {
  Scanner scanner(*source_, {from, static_cast<std::uint32_t>(source_->text().size())});
  const auto takesOpener = [&](std::string_view opener) {
    return scanner.peek() == static_cast<char32_t>(opener.front()) && scanner.take(opener);
  };
  while (true) {
    while (scanner.peek() == ' ' || scanner.peek() == '\n') scanner.advance();
    if (lexicon_.skipComment != nullptr && lexicon_.skipComment(scanner)) continue;
    if (scanner.skipBraceComment()) continue;
    if (std::ranges::none_of(lexicon_.lineComments, takesOpener)) return scanner;
    scanner.skipRestOfLine();
  }
}

Token Lexer::scan(std::uint32_t from) const {
  Scanner scanner = scannerFrom(from);
  const std::uint32_t begin = scanner.offset();
  Token token;
  if (isDigit(scanner.peek())) {
    token.kind = TokenKind::Number;
    while (isDigit(scanner.peek())) token.text += static_cast<char>(scanner.advance());
  } else if (beginsWord(scanner.peek())) {
    token.kind = TokenKind::Word;
    while (continuesWord(scanner.peek(), lexicon_.wordCharacters)) {
      appendCharacter(token.text, scanner.advance());
    }
  } else if (!scanner.atEnd()) {
    token.kind = TokenKind::Symbol;
    token.text = scanSymbol(scanner);
  }
  token.span = scanner.spanFrom(begin);
  return token;
}

const Token& Lexer::peek() {
  if (!next_) next_ = scan(offset_);
  return *next_;
}

Token Lexer::peekSecond() { return scan(peek().span.end); }

Token Lexer::take() {
  peek();
  Token token = std::move(*next_);
  seek(token.span.end);
  return token;
}

bool Lexer::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  seek(next_->span.end);
  return true;
}

Token Lexer::expect(std::string_view spelling) {
  if (!peek().is(spelling)) failExpecting(fmt::format("'{}'", spelling));
  return take();
}

void Lexer::seek(std::uint32_t offset) {
  offset_ = offset;
  next_.reset();
}

void Lexer::fail(Span span, std::string message, std::string hint) const {
  throw InputError(*source_, span, std::move(message), std::move(hint));
}

void Lexer::failExpecting(std::string_view what, std::string hint) {
  const Token& token = peek();
  const std::string_view typed =
      std::string_view(source_->text()).substr(token.span.begin, token.span.end - token.span.begin);
  std::string found = token.isEnd() ? "the end of the text" : "'" + shorten(typed, 30) + "'";
  if (token.kind == TokenKind::Symbol && countCharacters(typed) == 1) {
    std::size_t at = 0;
    found = describeCharacter(nextCharacter(typed, at));
  }
  fail(token.span, fmt::format("expected {}, but found {}", what, found), std::move(hint));
}

bool isWord(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const bool isFirst = at == 0;
    const char32_t character = nextCharacter(text, at);
    if (plainCharacter(character) != character) return false;
    if (!(isFirst ? beginsWord(character) : continuesWord(character, {}))) return false;
  }
  return !text.empty();
}

}  // namespace ctchain::flow
