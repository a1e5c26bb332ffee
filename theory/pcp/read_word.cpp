#include "theory/pcp/read_word.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::pcp {
namespace {

constexpr const char* powerUsage = "write a power as b^3, b³, b^{12} or (ab)^2";
constexpr std::u32string_view plainDigits = U"0123456789";
constexpr std::u32string_view raisedDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

bool isIn(std::u32string_view set, char32_t character) { return set.find(character) != set.npos; }

bool isRaised(char32_t character) {
  return isIn(raisedDigits, character) || (character >= U'⁰' && character <= U'ⁿ') ||
         (character >= U'ʰ' && character <= U'ʸ') || (character >= U'ᴬ' && character <= U'ᵡ') ||
         (character >= U'ᶛ' && character <= U'ᶿ') || isIn(U"ˡˢˣ", character);
}

// A number past every limit stays there.
std::optional<std::size_t> readNumber(Scanner& scanner, std::u32string_view digits) {
  if (!isIn(digits, scanner.peek())) return std::nullopt;
  std::size_t number = 0;
  while (isIn(digits, scanner.peek())) {
    number = std::min(10 * number + digits.find(scanner.advance()), maxFileBytes + 2);
  }
  return number;
}

bool takeBeforeDigit(Scanner& scanner, std::string_view sign) {
  Scanner ahead = scanner;
  if (!ahead.take(sign) || !isDigit(ahead.peek())) return false;
  scanner = ahead;
  return true;
}

// `b{3}` would be a b and a comment, and HTML's `b<sup>3</sup>` thirteen symbols.
void refuseForeignPower(const Scanner& scanner) {
  Scanner braces = scanner;
  Scanner tag = scanner;
  if ((braces.take("{") && readNumber(braces, plainDigits) && braces.take("}")) ||
      tag.take("<sup>")) {
    throw InputError(scanner.source(), scanner.here(), "this looks like a power", powerUsage);
  }
}

void requireSymbol(const Scanner& scanner) {
  const char32_t character = scanner.peek();
  const auto fail = [&](const char* why, const char* hint) {
    throw InputError(scanner.source(), scanner.here(), describeCharacter(character) + why, hint);
  };
  if (isControl(character) || isIn(U",}", character)) fail(" cannot be a symbol", usage);
  if (isIn(U"^ˆ", character) || isIn(raisedDigits, character)) {
    fail(" must follow a symbol, or a word in parentheses", powerUsage);
  }
  if (isRaised(character)) fail(" cannot be a symbol, and a power must be a number", powerUsage);
}

}  // namespace

// power ::= raised digits | ("^" | "**") digits | "^{" digits "}" | "^(" digits ")"
std::optional<std::size_t> WordReader::readPower(Scanner& scanner) {
  if (const auto raised = readNumber(scanner, raisedDigits)) return raised;
  const std::uint32_t begin = scanner.offset();
  const bool hasStars = takeBeforeDigit(scanner, "**");
  if (!hasStars && !scanner.take("^") && !scanner.take("ˆ") && !takeBeforeDigit(scanner, "↑")) {
    refuseForeignPower(scanner);
    return std::nullopt;
  }
  const std::string_view closer = scanner.take("{") ? "}" : scanner.take("(") ? ")" : "";
  Scanner second = scanner;
  second.advance();
  const auto number = readNumber(scanner, plainDigits);
  if (!number || !scanner.take(closer)) {
    throw InputError(scanner.source(), scanner.spanFrom(begin), "a power must be a number",
                     powerUsage);
  }
  if (closer.empty() && isDigit(second.peek()) && !longPower_) longPower_ = scanner.spanFrom(begin);
  if (hasStars && !starPower_) starPower_ = scanner.spanFrom(begin);
  return number;
}

void WordReader::repeatEnd(std::string& word, std::size_t from, std::size_t times,
                           const Scanner& scanner, std::uint32_t begin) {
  sawPower_ = true;
  const std::size_t length = word.size() - from;
  if (times == 0) word.resize(from);
  if (times <= 1 || length == 0) return;
  if (times - 1 > (maxFileBytes - growth_) / length) {
    throw InputError(
        scanner.source(), scanner.spanFrom(begin),
        fmt::format("written out, the words pass the limit of {} MiB", maxFileBytes >> 20));
  }
  growth_ += (times - 1) * length;
  const std::size_t size = from + times * length;
  requireMemory(size);
  while (word.size() < size) {
    word.append(word, from, std::min(word.size() - from, size - word.size()));
    poll(length / 256);
  }
}

// word ::= { (symbol | "(" word ")") [power] }, where parentheses without a power are symbols
std::string WordReader::read(Scanner& scanner) {
  struct Opening {
    std::size_t index;
    Span place;
  };
  std::vector<Opening> openings;
  std::string word;
  while (!scanner.atEnd() && !isIn(U" \n;{", scanner.peek())) {
    requireSymbol(scanner);
    const Span place = scanner.here();
    const char32_t symbol = scanner.advance();
    sawDigitSymbol_ |= isDigit(symbol);
    sawStarSymbol_ |= symbol == '*';
    std::size_t from = word.size();
    appendCharacter(word, symbol);
    if (symbol == '(') {
      openings.push_back({from, place});
      continue;
    }
    const std::uint32_t begin = scanner.offset();
    const auto power = readPower(scanner);
    if (symbol == ')') {
      if (power && !openings.empty()) {
        from = openings.back().index;
        poll((word.size() - from) / 256);
        word.erase(from, 1).pop_back();
      } else if (!bareParenthesis_) {
        bareParenthesis_ = place;
      }
      if (!openings.empty()) openings.pop_back();
    }
    if (!power) continue;
    repeatEnd(word, from, *power, scanner, begin);
    if (const std::uint32_t again = scanner.offset(); readPower(scanner)) {
      throw InputError(scanner.source(), scanner.spanFrom(again), "a power cannot follow a power",
                       "put the first in braces or parentheses: 0^{2}1^{3}, (b^2)^3");
    }
  }
  if (!openings.empty() && !bareParenthesis_) bareParenthesis_ = openings.front().place;
  return word;
}

void WordReader::refuseAmbiguity(const Source& source) const {
  if (longPower_ && sawDigitSymbol_) {
    throw InputError(source, *longPower_, "digits are symbols here, so this power has no clear end",
                     "put it in braces: 1^{2}0 is 110");
  }
  if (starPower_ && sawStarSymbol_) {
    throw InputError(source, *starPower_, "'*' is a symbol here, so this may be a power or not",
                     "write a power with ^, and use another symbol for two stars before a digit");
  }
  if (bareParenthesis_ && sawPower_) {
    throw InputError(source, *bareParenthesis_,
                     "in a problem with powers, parentheses can only enclose what a power repeats",
                     "leave them out, or use [ and ] as symbols");
  }
}

}  // namespace ctchain::pcp
