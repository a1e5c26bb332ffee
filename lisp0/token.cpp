#include "lisp0/token.hpp"

#include <string_view>

#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::lisp0 {
namespace {

bool isPunctuation(char32_t character) {
  return std::u32string_view(U"()[],.'").find(character) != std::u32string_view::npos;
}

bool isAlphanumeric(char32_t character) { return isLetter(character) || isDigit(character); }

std::string readWord(Scanner& scanner, Context context) {
  std::string word;
  bool alphanumeric = false;
  while (isAtomCharacter(scanner.peek())) {
    if (context == Context::Code) {
      const bool equalsSignEndsWord = alphanumeric && scanner.peek() == '=';
      alphanumeric |= isAlphanumeric(scanner.peek());
      if (equalsSignEndsWord || (word == "=" && alphanumeric)) break;
    }
    appendCharacter(word, toUpper(scanner.advance()));
  }
  return word;
}

}  // namespace

bool isAtomCharacter(char32_t character) {
  if (character < 0x80 && isAlphanumeric(character)) return true;
  return !isPunctuation(character) && !isControl(character) && character != ' ' &&
         character != ';' && character != '{' && character != '}' &&
         character != replacementCharacter;
}

Token nextToken(Scanner& scanner, Context context) {
  scanner.skipBlanks(";");
  const Span first = scanner.here();
  const char32_t character = scanner.peek();
  if (isAtomCharacter(character)) {
    return {TokenKind::Word, readWord(scanner, context), scanner.spanFrom(first.begin)};
  }
  if (character == '}') throw InputError(scanner.source(), first, "this '}' closes no comment");
  if (!scanner.atEnd() && !isPunctuation(character)) {
    throw InputError(scanner.source(), first,
                     "the character " + describeCharacter(character) + " cannot be in an atom");
  }
  return {static_cast<TokenKind>(scanner.advance()), {}, first};
}

std::string spelling(const Source& source, Span span) {
  return shorten(std::string_view(source.text()).substr(span.begin, span.end - span.begin));
}

std::string describe(const Source& source, const Token& token) {
  if (token.kind == TokenKind::End) return "the end of the text";
  if (token.kind == TokenKind::Quote) return "a quote";
  return "'" + spelling(source, token.span) + "'";
}

}  // namespace ctchain::lisp0
