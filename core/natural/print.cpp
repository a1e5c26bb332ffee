// Naturals as decimal text, or as expressions in powers of two.
#include <fmt/core.h>

#include <cmath>
#include <string>

#include "core/limits.hpp"
#include "core/natural/cursor.hpp"
#include "core/natural/natural.hpp"
#include "core/run/deep.hpp"

namespace ctchain {
namespace {

using natural::thresholds;

constexpr double digitsPerBit = 0.30102999566398120;

/// At least `width` digits. Halving keeps each GMP call short enough for the budget.
void appendDecimal(std::string& text, const mpz_class& value, std::size_t width) {
  const std::size_t digits = mpz_sizeinbase(value.get_mpz_t(), 10);
  poll(digits / 16);
  if (digits <= thresholds().digitsAtOnce) {
    const std::string part = value.get_str();
    text.append(width - std::min(width, part.size()), '0').append(part);
    return;
  }
  mpz_class high;
  mpz_class low;
  mpz_ui_pow_ui(low.get_mpz_t(), 10, digits / 2);
  checkBudget();
  mpz_tdiv_qr(high.get_mpz_t(), low.get_mpz_t(), value.get_mpz_t(), low.get_mpz_t());
  appendDecimal(text, high, width - std::min(width, digits / 2));
  appendDecimal(text, low, digits / 2);
}

class ExpressionWriter {
 public:
  /// Past `width` characters, or for a longer numeral, the text is only a sketch. 0 is no limit.
  explicit ExpressionWriter(std::size_t width) : width_(width) {}

  std::string textOf(const Natural& value) && {
    write(value);
    return std::move(text_);
  }

  std::string numeralOf(const Natural& value) && {
    writeNumeral(value);
    return std::move(text_);
  }

 private:
  bool isFull() const { return width_ != 0 && text_.size() >= width_; }

  void write(const Natural& value) {
    poll();
    if (text_.size() > maxFileBytes)
      throw Exhausted(Resource::Size, "a number is too long to print");
    if (isFull()) {
      text_ += "…";
    } else if (natural::hasLongRun(value)) {
      deeper([&] { writeSparse(value); });
    } else {
      writeNumeral(value);
    }
  }

  void writeNumeral(const Natural& value) {
    const mpz_class flat = natural::toMpz(value);
    if (width_ == 0 || value.isSmall() || mpz_sizeinbase(flat.get_mpz_t(), 10) <= width_) {
      return appendDecimal(text_, flat, 0);
    }
    if (mpz_sizeinbase(flat.get_mpz_t(), 2) <= thresholds().numeralBits) {
      const std::string digits = flat.get_str();
      text_ += fmt::format("{}.{}…e{}", digits[0], digits.substr(1, 3), digits.size() - 1);
      return;
    }
    long twos = 0;
    const double fraction = mpz_get_d_2exp(&twos, flat.get_mpz_t());
    const double tens = std::log10(fraction) + static_cast<double>(twos) * digitsPerBit;
    const double lead = std::floor(std::pow(10, tens - std::floor(tens) + 3)) / 1000;
    text_ += fmt::format("{:.3f}…e{:.0f}", lead, std::floor(tens));
  }

  void writeOperand(const Natural& value) {
    const bool bracket = natural::hasLongRun(value) && !isFull();
    if (bracket) text_ += '(';
    write(value);
    if (bracket) text_ += ')';
  }

  void writeSparse(const Natural& value) {
    natural::Cursor cursor(value);
    if (natural::isLong(cursor.length()) || !cursor.bit())
      return writeRun(natural::lowestRun(value));
    // The short runs below the first long one make one numeral.
    natural::RunBuilder low;
    std::uint64_t bits = 0;
    do {
      low.add(cursor.bit(), cursor.length());
      bits += cursor.length().small();
      cursor.advance();
    } while (!natural::isLong(cursor.length()));
    text_ += bits < 10 ? fmt::format("{}*", 1U << bits) : fmt::format("2^{}*", bits);
    writeOperand(cursor.remainder());
    text_ += '+';
    write(low.below(0));
  }

  /// Ones below `rest` are (rest + 1) * 2^length - 1.
  void writeRun(const natural::BitRun& run) {
    if (const Natural factor = run.bit ? run.rest + 1 : run.rest; factor != 1) {
      writeOperand(factor);
      text_ += '*';
    }
    text_ += "2^";
    writeOperand(run.length);
    if (run.bit) text_ += "-1";
  }

  std::size_t width_;
  std::string text_;
};

}  // namespace

std::string toString(const Natural& value) {
  if (value.isSmall()) return std::to_string(value.small());
  const auto bits = natural::flatBits(value);
  if (natural::hasLongRun(value) && (!bits || *bits > thresholds().numeralBits)) {
    std::string expression = ExpressionWriter(0).textOf(value);
    if (!bits || *bits > maxDenseBits ||
        static_cast<double>(4 * expression.size()) < static_cast<double>(*bits) * digitsPerBit) {
      return expression;
    }
  }
  std::string text;
  appendDecimal(text, natural::toMpz(value), 0);
  return text;
}

std::string abbreviate(const Natural& value, std::size_t width) {
  width = std::max<std::size_t>(width, 1);
  std::string text = ExpressionWriter(width).textOf(value);
  // A sketch of 10^5000 says more than a sketch of 5^5000 times 2^5000.
  const bool isFlat = natural::flatBits(value).value_or(UINT64_MAX) <= thresholds().numeralBits;
  if (!isFlat || text.find("…") == std::string::npos) return text;
  return ExpressionWriter(width).numeralOf(value);
}

}  // namespace ctchain
