#include "core/text/scanner.hpp"

#include <cstddef>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

struct Folding {
  char32_t first;
  char32_t last;
  char32_t plain;
};

constexpr Folding foldings[] = {
    {0x0085, 0x0085, '\n'},       // next line
    {0x00A0, 0x00A0, ' '},        // no-break space
    {0x00AD, 0x00AD, endOfText},  // soft hyphen
    {0x00B4, 0x00B4, '\''},       // acute accent
    {0x02BC, 0x02BC, '\''},       // modifier apostrophe
    {0x2000, 0x200A, ' '},        // typographers' spaces
    {0x200B, 0x200F, endOfText},  // zero-width characters and direction marks
    {0x2010, 0x2015, '-'},        // hyphens and dashes
    {0x2018, 0x201B, '\''},       // single quotes
    {0x201C, 0x201F, '"'},        // double quotes
    {0x2028, 0x2029, '\n'},       // line and paragraph separators
    {0x202F, 0x202F, ' '},        // narrow no-break space
    {0x2032, 0x2032, '\''},       // prime
    {0x205F, 0x205F, ' '},        // mathematical space
    {0x2060, 0x2060, endOfText},  // word joiner
    {0x2212, 0x2212, '-'},        // minus sign
    {0x2217, 0x2217, '*'},        // asterisk operator
    {0x3000, 0x3000, ' '},        // ideographic space
    {0xFE0E, 0xFE0F, endOfText},  // variation selectors
    {0xFEFF, 0xFEFF, endOfText},  // a byte-order mark, where files were joined
};

// Unicode's mathematical alphabets, one style after another, in which equation editors write.
char32_t plainOfMathematical(char32_t character) {
  constexpr std::u32string_view latin = U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  constexpr std::u32string_view greek =
      U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
  if (character <= U'𝚣') return latin[(character - U'𝐀') % latin.size()];
  if (character >= U'𝚨' && character <= U'𝟉') return greek[(character - U'𝚨') % greek.size()];
  return character >= U'𝟎' ? U'0' + (character - U'𝟎') % 10 : character;
}

// Those alphabets have gaps for the letters that Unicode had before.
char32_t plainOfLetterlike(char32_t character) {
  constexpr std::u32string_view styled = U"ℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨℂℍℕℙℚℝℤ";
  constexpr std::u32string_view plain = U"hBEFHILMRegoCHIRZCHNPQRZ";
  const std::size_t found = styled.find(character);
  return found == std::u32string_view::npos ? character : plain[found];
}

}  // namespace

char32_t plainCharacter(char32_t character) {
  if (character < 0x80) {
    return character == '\t' || character == '\v' || character == '\f' ? ' ' : character;
  }
  if (character >= U'₀' && character <= U'₉') return character - U'₀' + '0';
  if (character >= U'！' && character <= U'～') return character - U'！' + '!';
  if (character >= U'𝐀' && character <= U'𝟿') return plainOfMathematical(character);
  if (character >= U'ℂ' && character <= U'ℴ') return plainOfLetterlike(character);
  for (const Folding& folding : foldings) {
    if (character >= folding.first && character <= folding.last) return folding.plain;
  }
  return character;
}

Scanner::Scanner(const Source& source, Span part)
    : source_(&source), offset_(part.begin), next_(part.begin), end_(part.end) {
  advance();
}

char32_t Scanner::advance() {
  const char32_t passed = current_;
  const std::string& text = source_->text();
  do {
    poll();
    offset_ = next_;
    if (offset_ >= end_) {
      current_ = endOfText;
      break;
    }
    current_ = static_cast<unsigned char>(text[next_++]);
    if (current_ >= ' ' && current_ < 0x80) break;
    std::size_t at = offset_;
    current_ = plainCharacter(nextCharacter(text, at));
    next_ = static_cast<std::uint32_t>(at);
  } while (current_ == endOfText);
  return passed;
}

bool Scanner::take(std::string_view text) {
  Scanner ahead = *this;
  for (std::size_t at = 0; at < text.size(); ahead.advance()) {
    if (ahead.peek() != nextCharacter(text, at)) return false;
  }
  *this = ahead;
  return true;
}

bool Scanner::skipBraceComment() {
  if (current_ != '{') return false;
  const Span opening = here();
  std::size_t depth = 0;
  do {
    if (atEnd()) {
      throw InputError(*source_, opening, "this comment is never closed",
                       "end it with '}'; braces inside a comment must pair up too");
    }
    const char32_t character = advance();
    if (character == '{') ++depth;
    if (character == '}') --depth;
  } while (depth > 0);
  return true;
}

void Scanner::skipRestOfLine() {
  while (!atEnd() && current_ != '\n') advance();
}

void Scanner::skipBlanks(std::string_view lineComment) {
  while (true) {
    if (current_ == ' ' || current_ == '\n') {
      advance();
    } else if (!lineComment.empty() && take(lineComment)) {
      skipRestOfLine();
    } else if (!skipBraceComment()) {
      return;
    }
  }
}

}  // namespace ctchain
