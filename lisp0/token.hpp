// The tokens that the readers of data and of programs share.
#pragma once

#include <string>

#include "core/text/scanner.hpp"

namespace ctchain::lisp0 {

enum class TokenKind : char {
  Open = '(',
  Close = ')',
  OpenBracket = '[',
  CloseBracket = ']',
  Comma = ',',
  Dot = '.',
  Quote = '\'',
  Word = 'A',
  End = '\0',
};

struct Token {
  TokenKind kind = TokenKind::End;
  /// A word, in upper case.
  std::string word;
  Span span;
};

/// In code `x=y` is three words, while in data it is one atom. `<=` is one word in both.
enum class Context { Data, Code };

bool isAtomCharacter(char32_t character);
/// Throws InputError.
Token nextToken(Scanner& scanner, Context context);

/// The text at `span` as the user wrote it, cut if it is long.
std::string spelling(const Source& source, Span span);
/// For messages: `'rest'` or `the end of the text`.
std::string describe(const Source& source, const Token& token);

}  // namespace ctchain::lisp0
