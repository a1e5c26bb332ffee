// Shifts, and the pairing functions of report 10.1.
#include "core/natural/cursor.hpp"
#include "core/natural/natural.hpp"
#include "core/run/outcome.hpp"

namespace ctchain {
namespace {

Natural halfOfOdd(const Natural& odd) {
  if (odd.isSmall()) return odd.small() / 2;
  if (!natural::isRunCell(odd)) return natural::fromMpz(natural::toMpz(odd) >> 1);
  const Cell& ones = odd.handle().cell();
  if (ones.left == Handle::immediate(1)) return Natural(ones.right);
  return natural::prepend(true, Natural(ones.left) - 1, Natural(ones.right));
}

}  // namespace

Natural operator<<(const Natural& value, const Natural& places) {
  return natural::prepend(false, places, value);
}

Natural operator>>(const Natural& value, const Natural& places) {
  if (places.isZero()) return value;
  if (places.isSmall() && natural::isWorthFlattening(value)) {
    if (value.isSmall()) return places.small() < 64 ? value.small() >> places.small() : 0;
    if (places.small() >= *natural::flatBits(value)) return 0;  // GMP may count bits in 32 of them
    return natural::fromMpz(natural::toMpz(value) >> places.small());
  }
  natural::Cursor cursor(value);
  for (Natural left = places; !left.isZero() && !cursor.atEnd(); cursor.advance()) {
    if (const Natural kept = cursor.length() - left; !kept.isZero()) {
      cursor.keep(kept);
      break;
    }
    left = left - cursor.length();
  }
  return cursor.remainder();
}

Natural pair(const Natural& x, const Natural& y) {
  return natural::prepend(false, y, x.isSmall() ? 2 * x.small() + 1 : natural::prepend(true, 1, x));
}

Natural first(const Natural& z) {
  if (z.isZero()) throw Undefined("first of 0");
  if (z.isOdd()) return halfOfOdd(z);
  return halfOfOdd(natural::isRunCell(z) ? Natural(z.handle().cell().right)
                                         : natural::lowestRun(z).rest);
}

Natural second(const Natural& z) {
  if (z.isZero()) throw Undefined("second of 0");
  if (z.isOdd()) return 0;
  return natural::isRunCell(z) ? Natural(z.handle().cell().left) : natural::lowestRun(z).length;
}

}  // namespace ctchain
