// Reads a Natural from decimal text or an exact expression.
#include <algorithm>
#include <string>
#include <vector>

#include "core/natural/cursor.hpp"
#include "core/natural/natural.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/source.hpp"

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

  // number ::= operand { ("+" | "-" | "*" | "^" | "**") operand }
  // operand ::= digits | "(" number ")"
  // The stacks are explicit, since the code of a long list is nested as deep as the list is long.
  Natural whole() {
    do {
      poll();
      for (; take("("); ++open_) {
        poll();
        signs_.push_back({'(', at_ - 1});
      }
      values_.push_back({digits()});
      while (open_ > 0 && take(")")) closeParenthesis();
    } while (takeSign());
    applySigns(sumBinding);
    if (!signs_.empty()) failAt(signs_.back().place, "this parenthesis is never closed");
    if (peek() != '\0' || at_ != text_.size()) fail("expected the end of the number");
    return values_.back().total();
  }

 private:
  struct Sign {
    char symbol;
    std::size_t place;
  };

  static constexpr int sumBinding = 1;
  static int bindingOf(char sign) {
    return sign == '(' ? 0 : sign == '^' ? 3 : sign == '*' ? 2 : sumBinding;
  }

  Natural digits() {
    if (!isDigit(peek())) fail("expected a natural number");
    const std::size_t start = at_;
    while (at_ < text_.size() && isDigit(text_[at_])) ++at_;
    return fromDecimal(text_.substr(start, at_ - start));
  }

  bool takeSign() {
    char symbol = peek();
    const std::size_t place = at_;
    if (take("**")) {
      symbol = '^';
    } else if (!take("+") && !take("-") && !take("*") && !take("^")) {
      return false;
    }
    if (symbol != '^') applySigns(bindingOf(symbol));
    signs_.push_back({symbol, place});
    return true;
  }

  void closeParenthesis() {
    applySigns(sumBinding);
    signs_.pop_back();
    --open_;
    values_.back() = {values_.back().total()};
  }

  void applySigns(int leastBinding) {
    for (; !signs_.empty() && bindingOf(signs_.back().symbol) >= leastBinding; signs_.pop_back()) {
      poll();
      const Natural right = values_.back().total();
      values_.pop_back();
      values_.back() = apply(signs_.back(), values_.back(), right);
    }
  }

  Shifted apply(const Sign& sign, const Shifted& shifted, const Natural& right) const {
    if (sign.symbol == '+') return {shifted.plus(right)};
    const Natural left = shifted.total();
    if (sign.symbol == '^') return {power(left, right)};
    if (sign.symbol == '-') {
      Natural difference = left - right;
      if (difference.isZero() && left != right) failAt(sign.place, "this difference is below 0");
      return {std::move(difference)};
    }
    const bool isShortShift =
        !left.isZero() && !left.isOdd() && first(left).isZero() && !natural::isLong(second(left));
    return isShortShift ? Shifted{right, second(left).small()} : Shifted{left * right};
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
    const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\n)", at_ + 1) - at_);
    const bool quote = !word.empty() && word.size() <= longestQuoted;
    failAt(at_, quote ? expected + ", not '" + std::string(word) + "'" : expected,
           "write digits with no separators, or an expression such as 47*2^63621");
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<Shifted> values_;
  std::vector<Sign> signs_;
  std::size_t open_ = 0;
};

mpz_class readDigits(std::string_view digits) {
  poll(1 + digits.size() / 16);
  if (digits.size() <= natural::thresholds().digitsAtOnce)
    return mpz_class(std::string(digits), 10);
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
