#include "core/natural/form.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "core/limits.hpp"
#include "core/run/budget.hpp"

namespace ctchain::natural {
namespace {

static_assert(GMP_LIMB_BITS == 64);

constinit Thresholds limits;

// A run cell's note is its tower height, above one bit that says whether it holds a long run.
constexpr std::uint32_t longRunFlag = 1;

std::span<const mp_limb_t> limbsOf(const Natural& dense) {
  const std::string_view bytes = dense.handle().bytes();
  return {reinterpret_cast<const mp_limb_t*>(bytes.data()), bytes.size() / sizeof(mp_limb_t)};
}

bool isMultipleOfFour(const Natural& value) {
  if (value.isSmall()) return value.small() % 4 == 0;
  const Cell& cell = value.handle().cell();
  return cell.kind == CellKind::ZeroRun && cell.left != Handle::immediate(1);
}

Natural runCell(bool bit, const Natural& length, const Natural& rest) {
  const std::uint32_t height =
      std::max(towerHeight(length) + (rest.isZero() ? 0 : 1), towerHeight(rest));
  const std::uint32_t flag = isLong(length) || hasLongRun(rest) ? longRunFlag : 0;
  return Natural(Handle::intern(bit ? CellKind::OneRun : CellKind::ZeroRun, length.handle(),
                                rest.handle(), height << 1 | flag));
}

std::uint64_t bitsOf(const mpz_class& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

std::uint64_t endOfRun(const mpz_class& value, std::uint64_t start) {
  return mpz_tstbit(value.get_mpz_t(), start) != 0 ? mpz_scan0(value.get_mpz_t(), start)
                                                   : mpz_scan1(value.get_mpz_t(), start);
}

// A run of two limbs' length covers a whole limb, so most dense numbers are cleared at a glance.
std::uint64_t endOfLastLongRun(const mpz_class& value) {
  const std::uint64_t stride = limits.longRun >= 128 ? 64 : 1;
  const std::uint64_t bits = bitsOf(value);
  const mp_limb_t* limbs = mpz_limbs_read(value.get_mpz_t());
  std::uint64_t found = 0;
  for (std::uint64_t at = 0; at < bits; at += stride) {
    if (stride == 64 && limbs[at / 64] != 0 && limbs[at / 64] != ~mp_limb_t{0}) continue;
    const int bit = mpz_tstbit(value.get_mpz_t(), at);
    std::uint64_t start = at;
    while (start > 0 && mpz_tstbit(value.get_mpz_t(), start - 1) == bit) --start;
    const std::uint64_t end = endOfRun(value, at);
    if (end - start >= limits.longRun) found = end;
    at = (end - 1) / stride * stride;
  }
  return found;
}

void setBits(mp_limb_t* limbs, std::uint64_t from, std::uint64_t count) {
  while (count > 0) {
    const std::uint64_t here = std::min(count, 64 - from % 64);
    limbs[from / 64] |= ~mp_limb_t{0} >> (64 - here) << from % 64;
    from += here;
    count -= here;
  }
}

std::optional<std::uint64_t> wordValue(const Handle& length) {
  if (length.isImmediate()) return length.bits();
  // Only lowered thresholds put a length that fits a word into a cell.
  if (limits.smallBits == Thresholds().smallBits) return std::nullopt;
  const auto count = toCount(Natural(length));
  if (!count || *count >> 64 != 0) return std::nullopt;
  return static_cast<std::uint64_t>(*count);
}

struct Extent {
  std::optional<std::uint64_t> bits;
  std::uint64_t words = 1;
};

Extent extentOf(const Natural& value) {
  std::uint64_t bits = 0;
  std::uint64_t words = 1;
  const Handle* at = &value.handle();
  for (; !at->isImmediate() && at->cell().kind != CellKind::Bytes; at = &at->cell().right) {
    const auto length = wordValue(at->cell().left);
    if (!length || *length >> 62 != 0) return {};
    bits += *length;
    if (bits >> 62 != 0) return {};
    ++words;
  }
  poll(words / 16);
  if (at->isImmediate()) return {bits + std::bit_width(at->bits()), words};
  const auto limbs = limbsOf(Natural(*at));
  return {bits + 64 * (limbs.size() - 1) + std::bit_width(limbs.back()), words + limbs.size()};
}

// `rest` must be 0 or begin with the other bit.
Natural prependWholeRun(bool bit, const Natural& length, const Natural& rest) {
  if (isLong(length) || hasLongRun(rest)) return runCell(bit, length, rest);
  const std::uint64_t count = length.small();
  if (rest.isSmall() && count + std::bit_width(rest.small()) <= limits.smallBits) {
    return rest.small() << count | (bit ? (std::uint64_t{1} << count) - 1 : 0);
  }
  if (bit ? count == 1 && isMultipleOfFour(rest) : count >= 2) return runCell(bit, length, rest);
  return fromMpz(bit ? mpz_class(((toMpz(rest) + 1) << count) - 1) : toMpz(rest) << count);
}

}  // namespace

const Thresholds& thresholds() { return limits; }

void setThresholds(const Thresholds& thresholds) {
  limits = thresholds;
  detail::smallLimit = std::uint64_t{1} << thresholds.smallBits;
}

bool isRunCell(const Natural& value) {
  return !value.isSmall() && value.handle().cell().kind != CellKind::Bytes;
}

bool isLong(const Natural& length) { return !length.isSmall() || length.small() >= limits.longRun; }

bool hasLongRun(const Natural& value) {
  return !value.isSmall() && (value.handle().cell().note & longRunFlag) != 0;
}

BitRun lowestRun(const Natural& value) {
  const bool bit = value.isOdd();
  if (value.isSmall()) {
    const auto length =
        static_cast<std::uint64_t>(std::countr_zero(bit ? ~value.small() : value.small()));
    return {bit, length, value.small() >> length};
  }
  if (isRunCell(value)) {
    const Cell& cell = value.handle().cell();
    return {bit, Natural(cell.left), Natural(cell.right)};
  }
  const mpz_class flat = toMpz(value);
  const std::uint64_t length = endOfRun(flat, 0);
  return {bit, length, fromMpz(flat >> length)};
}

Natural prepend(bool bit, const Natural& length, const Natural& rest) {
  if (length.isZero() || (!bit && rest.isZero())) return rest;
  if (rest.isOdd() != bit) return prependWholeRun(bit, length, rest);
  const BitRun next = lowestRun(rest);
  return prependWholeRun(bit, length + next.length, next.rest);
}

std::optional<std::uint64_t> flatBits(const Natural& value) { return extentOf(value).bits; }

bool isWorthFlattening(const Natural& value) {
  if (value.isSmall()) return true;
  const Extent extent = extentOf(value);
  return extent.bits && *extent.bits <= maxDenseBits &&
         (!hasLongRun(value) || *extent.bits <= extent.words * limits.flatBitsPerWord);
}

void requireFlatRoom(std::optional<std::uint64_t> bits) {
  if (!bits || *bits > maxDenseBits) {
    throw Exhausted(Resource::Size, "a number is too large to hold: it needs more than " +
                                        std::to_string(maxDenseBits) + " bits written out");
  }
  poll(1 + *bits / 256);
  // GMP aborts if it is refused memory, and its scratch space is up to eight times a number's size.
  requireMemory(*bits);
}

mpz_class mpzOfWord(std::uint64_t word) {
  mpz_class result;
  *mpz_limbs_write(result.get_mpz_t(), 1) = word;
  mpz_limbs_finish(result.get_mpz_t(), 1);
  return result;
}

std::uint64_t lowestWord(const mpz_class& value) { return mpz_getlimbn(value.get_mpz_t(), 0); }

mpz_class toMpz(const Natural& value) {
  if (value.isSmall()) return mpzOfWord(value.small());
  const auto bits = flatBits(value);
  requireFlatRoom(bits);
  mpz_class result;
  const auto size = static_cast<mp_size_t>(*bits / 64 + 2);
  mp_limb_t* limbs = mpz_limbs_write(result.get_mpz_t(), size);
  std::fill_n(limbs, size, 0);
  std::uint64_t at = 0;
  Natural rest = value;
  while (isRunCell(rest)) {
    const Cell& cell = rest.handle().cell();
    const std::uint64_t length = *wordValue(cell.left);
    if (cell.kind == CellKind::OneRun) setBits(limbs, at, length);
    at += length;
    rest = Natural(cell.right);
  }
  const mp_limb_t smallTop = rest.isSmall() ? rest.small() : 0;
  for (const mp_limb_t limb : rest.isSmall() ? std::span(&smallTop, 1) : limbsOf(rest)) {
    limbs[at / 64] |= limb << at % 64;
    if (at % 64 != 0) limbs[at / 64 + 1] |= limb >> (64 - at % 64);
    at += 64;
  }
  mpz_limbs_finish(result.get_mpz_t(), size);
  return result;
}

Natural fromMpz(const mpz_class& value) {
  const std::uint64_t bits = bitsOf(value);
  if (bits <= limits.smallBits) return lowestWord(value);
  const std::uint64_t denseFrom = endOfLastLongRun(value);
  const auto bitAt = [&](std::uint64_t at) { return mpz_tstbit(value.get_mpz_t(), at) != 0; };
  std::vector<std::uint64_t> starts;
  std::uint64_t at = 0;
  while (at < denseFrom ||
         (bits - at > limits.smallBits && !bitAt(at + 1) && !(bitAt(at) && bitAt(at + 2)))) {
    poll();
    starts.push_back(at);
    at = endOfRun(value, at);
  }
  const mpz_class top = value >> at;
  Natural result = bits - at <= limits.smallBits
                       ? Natural(lowestWord(top))
                       : Natural(Handle::internBytes(
                             {reinterpret_cast<const char*>(mpz_limbs_read(top.get_mpz_t())),
                              mpz_size(top.get_mpz_t()) * sizeof(mp_limb_t)}));
  for (; !starts.empty(); starts.pop_back()) {
    result = runCell(bitAt(starts.back()), at - starts.back(), result);
    at = starts.back();
  }
  return result;
}

}  // namespace ctchain::natural

namespace ctchain {

Handle detail::largeNatural(std::uint64_t value) {
  return natural::fromMpz(natural::mpzOfWord(value)).handle();
}

bool Natural::largeIsOdd() const {
  const CellKind kind = handle_.cell().kind;
  return kind == CellKind::Bytes ? (natural::limbsOf(*this)[0] & 1) != 0 : kind == CellKind::OneRun;
}

std::uint32_t towerHeight(const Natural& value) {
  if (natural::isRunCell(value)) return value.handle().cell().note >> 1;
  const std::uint64_t atLeast = value.isSmall() ? value.small() : detail::smallLimit;
  return atLeast >= 65536 ? 4 : atLeast >= 16 ? 3 : atLeast >= 4 ? 2 : atLeast >= 2 ? 1 : 0;
}

}  // namespace ctchain
