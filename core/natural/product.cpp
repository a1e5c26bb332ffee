// Multiplication, division and powers.
#include <bit>
#include <optional>

#include "core/limits.hpp"
#include "core/natural/cursor.hpp"
#include "core/natural/natural.hpp"
#include "core/run/deep.hpp"
#include "core/run/outcome.hpp"

namespace ctchain {
namespace {

using natural::Cursor;
using natural::flatBits;
using natural::fromMpz;
using natural::isWorthFlattening;
using natural::mpzOfWord;
using natural::thresholds;
using natural::toMpz;

struct Factored {
  Natural odd;
  Natural twos;
};

Factored factorTwos(const Natural& value) {
  if (value.isOdd()) return {value, 0};
  natural::BitRun zeros = natural::lowestRun(value);
  return {std::move(zeros.rest), std::move(zeros.length)};
}

bool fitsFlat(const Natural& value) {
  return flatBits(value).value_or(maxDenseBits) < maxDenseBits;
}

std::size_t runCount(const Natural& value) {
  std::size_t count = 0;
  for (Cursor cursor(value); !cursor.atEnd(); cursor.advance()) ++count;
  return count;
}

Natural bitLength(const Natural& value) {
  Natural bits;
  for (Cursor cursor(value); !cursor.atEnd(); cursor.advance()) bits = bits + cursor.length();
  return bits;
}

Natural multiplyFlat(const Natural& left, const Natural& right) {
  natural::requireFlatRoom(*flatBits(left) + *flatBits(right));
  return fromMpz(toMpz(left) * toMpz(right));
}

Natural multiplyByRuns(const Natural& value, const Natural& multiplier) {
  Natural product;
  Natural shifted = value;
  for (Cursor cursor(multiplier); !cursor.atEnd(); cursor.advance()) {
    const Natural further = shifted << cursor.length();
    if (cursor.bit()) product = product + (cursor.length() == 1 ? shifted : further - shifted);
    shifted = further;
  }
  return product;
}

struct Division {
  Natural quotient;
  Natural remainder;
};

/// Long division that skips the quotient's zeros. It gives up if the quotient has many ones.
std::optional<Division> divideSparse(const Natural& dividend, const Natural& divisor) {
  const Natural divisorBits = bitLength(divisor);
  Division result{0, dividend};
  for (std::size_t ones = 0; result.remainder >= divisor; ++ones) {
    if (ones == thresholds().sparseQuotientOnes) return std::nullopt;
    Natural places = bitLength(result.remainder) - divisorBits;
    if ((divisor << places) > result.remainder) places = places - 1;
    result.remainder = result.remainder - (divisor << places);
    result.quotient = result.quotient + (Natural(1) << places);
  }
  return result;
}

Division divideByOdd(const Natural& dividend, const Natural& divisor) {
  if (divisor == 1) return {dividend, 0};
  if (!isWorthFlattening(dividend) || !isWorthFlattening(divisor)) {
    if (auto division = divideSparse(dividend, divisor)) return *division;
  }
  const mpz_class flatDivisor = toMpz(divisor);
  mpz_class quotient = toMpz(dividend);
  mpz_class remainder;
  mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), quotient.get_mpz_t(),
              flatDivisor.get_mpz_t());
  return {fromMpz(quotient), fromMpz(remainder)};
}

std::uint64_t totient(std::uint64_t number) {
  std::uint64_t result = number;
  if (mpz_probab_prime_p(mpzOfWord(number).get_mpz_t(), 25) != 0) return number - 1;
  for (std::uint64_t factor = 2; factor * factor <= number; ++factor) {
    poll();
    if (number % factor == 0) result -= result / factor;
    while (number % factor == 0) number /= factor;
  }
  return number > 1 ? result - result / number : result;
}

/// 2^exponent modulo an odd number. Euler's theorem brings a tower down one storey.
mpz_class powerOfTwoModulo(const Natural& exponent, const mpz_class& modulus) {
  const bool reduce = !isWorthFlattening(exponent) && mpz_sizeinbase(modulus.get_mpz_t(), 2) < 64;
  const mpz_class flat = toMpz(
      reduce ? deeper([&] { return exponent % totient(natural::lowestWord(modulus)); }) : exponent);
  mpz_class result = 1;
  // A bit at a time, since one call to mpz_powm could outlast the budget.
  for (std::size_t bit = mpz_sizeinbase(flat.get_mpz_t(), 2); bit-- > 0;) {
    poll(mpz_size(modulus.get_mpz_t()));
    result = (result * result << mpz_tstbit(flat.get_mpz_t(), bit)) % modulus;
  }
  return result;
}

Natural remainderByOdd(const Natural& dividend, const Natural& divisor) {
  if (divisor == 1 || isWorthFlattening(dividend) || !isWorthFlattening(divisor)) {
    return divideByOdd(dividend, divisor).remainder;
  }
  const mpz_class modulus = toMpz(divisor);
  mpz_class sum = 0;
  mpz_class weight = 1;
  for (Cursor cursor(dividend); !cursor.atEnd(); cursor.advance()) {
    const mpz_class further = weight * powerOfTwoModulo(cursor.length(), modulus) % modulus;
    if (cursor.bit()) sum += modulus + further - weight;
    weight = further;
  }
  return fromMpz(sum % modulus);
}

Natural lowBits(const Natural& value, Natural count) {
  if (count == 1) return value.isOdd() ? 1 : 0;
  natural::RunBuilder low;
  for (Cursor cursor(value); !count.isZero() && !cursor.atEnd(); cursor.advance()) {
    const Natural beyond = count - cursor.length();
    low.add(cursor.bit(), beyond.isZero() ? count : cursor.length());
    count = beyond;
  }
  return low.below(0);
}

Natural powerOfOdd(const Natural& base, const Natural& exponent) {
  if (base == 1) return 1;
  const auto count = toCount(exponent);
  if (!count || *count > maxDenseBits) natural::requireFlatRoom(std::nullopt);
  const auto times = static_cast<std::uint64_t>(*count);
  if (isWorthFlattening(base)) natural::requireFlatRoom((*flatBits(base) - 1) * times);
  Natural result = 1;
  for (auto bit = std::bit_width(times); bit-- > 0;) {
    result = result * result;
    if ((times >> bit & 1) != 0) result = result * base;
  }
  return result;
}

}  // namespace

Natural operator*(const Natural& left, const Natural& right) {
  if (left.isSmall() && right.isSmall()) return fromCount(Count{left.small()} * right.small());
  if (left.isZero() || right == 1) return left;
  if (right.isZero() || left == 1) return right;
  if (!left.isOdd() || !right.isOdd()) {
    const Factored a = factorTwos(left);
    const Factored b = factorTwos(right);
    return (a.odd * b.odd) << (a.twos + b.twos);
  }
  if (isWorthFlattening(left) && isWorthFlattening(right)) return multiplyFlat(left, right);
  const std::size_t leftRuns = runCount(left);
  const std::size_t rightRuns = runCount(right);
  if (std::min(leftRuns, rightRuns) > thresholds().fewRuns && fitsFlat(left) && fitsFlat(right)) {
    return multiplyFlat(left, right);
  }
  return leftRuns < rightRuns ? multiplyByRuns(right, left) : multiplyByRuns(left, right);
}

Natural operator/(const Natural& left, const Natural& right) {
  if (right.isZero()) throw Undefined("DIV by 0");
  if (left.isSmall()) return right.isSmall() ? left.small() / right.small() : 0;
  const Factored divisor = factorTwos(right);
  const Natural dividend = left >> divisor.twos;
  // An exact quotient keeps the dividend's zeros, however many they are.
  if (!isWorthFlattening(dividend) && !dividend.isOdd()) {
    const Factored top = factorTwos(dividend);
    if (isWorthFlattening(top.odd)) {
      const Division exact = divideByOdd(top.odd, divisor.odd);
      if (exact.remainder.isZero()) return exact.quotient << top.twos;
    }
  }
  return divideByOdd(dividend, divisor.odd).quotient;
}

Natural operator%(const Natural& left, const Natural& right) {
  if (right.isZero()) throw Undefined("MOD by 0");
  if (left.isSmall()) return right.isSmall() ? left.small() % right.small() : left;
  if (right == 2) return lowBits(left, 1);
  const Factored divisor = factorTwos(right);
  Natural low = lowBits(left, divisor.twos);
  if (divisor.odd == 1) return low;
  return (remainderByOdd(left >> divisor.twos, divisor.odd) << divisor.twos) + low;
}

Natural power(const Natural& base, const Natural& exponent) {
  if (exponent.isZero()) return 1;
  if (base.isZero() || exponent == 1) return base;
  const Factored factors = factorTwos(base);
  return powerOfOdd(factors.odd, exponent) << factors.twos * exponent;
}

Natural fromCount(Count count) {
  const auto low = static_cast<std::uint64_t>(count);
  if (count == low) return low;
  return fromMpz((mpzOfWord(static_cast<std::uint64_t>(count >> 64)) << 64) + mpzOfWord(low));
}

std::optional<Count> toCount(const Natural& value) {
  if (value.isSmall()) return value.small();
  if (flatBits(value).value_or(128) >= 128) return std::nullopt;
  const mpz_class flat = toMpz(value);
  return Count{mpz_getlimbn(flat.get_mpz_t(), 1)} << 64 | mpz_getlimbn(flat.get_mpz_t(), 0);
}

}  // namespace ctchain
