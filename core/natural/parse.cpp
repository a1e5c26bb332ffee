// Reads a Natural from decimal text or an exact expression.
#include <algorithm>
#include <string>

#include "core/deep.hpp"
#include "core/diagnostic.hpp"
#include "core/natural.hpp"
#include "core/natural/cursor.hpp"
#include "core/source.hpp"

namespace ctchain {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// value * 2^shift. A short shift waits for the bits that may be added below it: `2*x+1` then
/// costs O(1), where doubling a tower and adding 1 would each visit every storey.
struct Shifted {
  Natural value;
  std::uint64_t shift = 0;

  Natural total() const { return value << shift; }

  Natural plus(const Natural& low) const {
    if (natural::flatBits(low).value_or(shift + 1) > shift) return total() + low;
    natural::RunBuilder runs;
    for (natural::Cursor cursor(low); !cursor.atEnd(); cursor.advance()) {
      runs.add(cursor.bit(), cursor.length());
    }
    runs.add(false, shift - *natural::flatBits(low));
    return runs.below(value);
  }
};

class NumberParser {
 public:
  explicit NumberParser(const Source& source) : source_(source), text_(source.text()) {}

  Natural whole() {
    Natural value = sum();
    if (peek() != '\0' || at_ != text_.size()) fail("expected the end of the number");
    return value;
  }

 private:
  // sum ::= product { ("+" | "-") product }
  Natural sum() {
    Shifted value = product();
    while (true) {
      const std::size_t sign = at_;
      if (take("+")) {
        value = {value.plus(product().total())};
      } else if (take("-")) {
        const Natural left = value.total();
        const Natural right = product().total();
        value = {left - right};
        if (value.value.isZero() && left != right) failAt(sign, "this difference is below 0");
      } else {
        return value.total();
      }
    }
  }

  // product ::= factor { "*" factor }
  Shifted product() {
    Shifted value{factor()};
    while (take("*")) {
      const Natural left = value.total();
      const bool isShortShift =
          !left.isZero() && !left.isOdd() && first(left).isZero() && !natural::isLong(second(left));
      value = isShortShift ? Shifted{factor(), second(left).small()} : Shifted{left * factor()};
    }
    return value;
  }

  // factor ::= primary [ ("^" | "**") factor ]
  Natural factor() {
    return deeper([&] {
      poll();
      Natural base = primary();
      if (!take("^") && !take("**")) return base;
      return power(base, factor());
    });
  }

  // primary ::= digits | "(" sum ")"
  Natural primary() {
    if (take("(")) {
      const std::size_t open = at_ - 1;
      Natural value = sum();
      if (!take(")")) failAt(open, "this parenthesis is never closed");
      return value;
    }
    if (!isDigit(peek())) fail("expected a natural number");
    const std::size_t start = at_;
    while (at_ < text_.size() && isDigit(text_[at_])) ++at_;
    return fromDecimal(text_.substr(start, at_ - start));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool take(std::string_view token) {
    if (peek() != token[0] || !text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  [[noreturn]] void failAt(std::size_t place, std::string message, std::string hint = {}) const {
    const auto begin = static_cast<std::uint32_t>(place);
    throw InputError(source_, {begin, begin}, std::move(message), std::move(hint));
  }

  [[noreturn]] void fail(const std::string& expected) const {
    constexpr std::size_t longestQuoted = 40;
    const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\n", at_) - at_);
    const bool quote = !word.empty() && word.size() <= longestQuoted;
    failAt(at_, quote ? expected + ", not '" + std::string(word) + "'" : expected,
           "write digits with no separators, or an expression such as 47*2^63621");
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

mpz_class readDigits(std::string_view digits) {
  constexpr std::size_t digitsAtOnce = 500'000;
  poll(1 + digits.size() / 16);
  if (digits.size() <= digitsAtOnce) return mpz_class(std::string(digits), 10);
  const std::size_t low = digits.size() / 2;
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, low);
  return readDigits(digits.substr(0, digits.size() - low)) * scale +
         readDigits(digits.substr(digits.size() - low));
}

}  // namespace

Natural parseNatural(const Source& source) { return NumberParser(source).whole(); }

Natural fromDecimal(std::string_view digits) {
  if (digits.size() <= 18) {
    std::uint64_t value = 0;
    for (const char digit : digits) value = 10 * value + static_cast<std::uint64_t>(digit - '0');
    return value;
  }
  natural::requireFlatRoom((digits.size() - 1) * 3321 / 1000);
  return natural::fromMpz(readDigits(digits));
}

}  // namespace ctchain
