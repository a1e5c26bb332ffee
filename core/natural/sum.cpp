// Addition, subtraction and comparison. On towers they work run by run, and recurse on lengths.
#include <map>
#include <optional>
#include <tuple>

#include "core/natural/cursor.hpp"
#include "core/natural/natural.hpp"
#include "core/run/deep.hpp"

namespace ctchain {
namespace {

using natural::Cursor;
using natural::fromMpz;
using natural::isWorthFlattening;
using natural::toMpz;

/// Nothing stands for a negative difference.
using Sum = std::optional<Natural>;

// Lengths are shared, and one is often needed several times, so without a memo the work could
// double with each storey. It lasts for one outermost operation, and so never keeps garbage.
class Memo {
 public:
  Memo() { ++depth; }
  Memo(const Memo&) = delete;
  Memo& operator=(const Memo&) = delete;
  ~Memo() {
    if (--depth == 0) entries().clear();
  }

  template <class Compute>
  Sum lookUp(const Natural& left, const Natural& right, bool subtract, Compute&& compute) {
    if (depth == 1) return compute();
    const Key key{left.handle().identity(), right.handle().identity(), subtract};
    if (const auto found = entries().find(key); found != entries().end()) return found->second.sum;
    Sum sum = compute();
    entries().emplace(key, Entry{left, right, sum});
    return sum;
  }

 private:
  using Key = std::tuple<std::uint64_t, std::uint64_t, bool>;
  struct Entry {
    Natural left, right;  // held so that their identities stay theirs
    Sum sum;
  };
  static std::map<Key, Entry>& entries() {
    static std::map<Key, Entry> table;
    return table;
  }
  static inline std::size_t depth = 0;
};

Sum combine(const Natural& left, const Natural& right, bool subtract);

/// Moves both cursors past the bits over which neither changes, and gives their number.
Natural passTogether(Cursor& left, Cursor& right) {
  Cursor* shorter = &right;
  Cursor* longer = &left;
  Sum excess;
  if (left.atEnd() || right.atEnd()) {
    if (right.atEnd()) std::swap(shorter, longer);
  } else if (excess = combine(left.length(), right.length(), true); !excess) {
    std::swap(shorter, longer);
    excess = combine(right.length(), left.length(), true);
  }
  Natural length = shorter->length();
  shorter->advance();
  if (excess) longer->keep(*excess);
  return length;
}

Sum combineRuns(const Natural& leftValue, const Natural& rightValue, bool subtract) {
  Cursor left(leftValue);
  Cursor right(rightValue);
  natural::RunBuilder result;
  bool carry = false;
  while (carry || !right.atEnd()) {
    if (left.atEnd()) {
      if (subtract) return std::nullopt;
      if (right.atEnd()) return result.below(1);
      if (!carry) return result.below(right.remainder());
    }
    const bool differ = left.bit() != right.bit();
    // The carry settles at the first bit, so the other bits of the stretch are all alike.
    const bool settled = differ == subtract ? right.bit() : carry;
    const Natural length = passTogether(left, right);
    if (settled == carry) {
      result.add(differ != carry, length);
    } else {
      result.add(differ != carry, 1);
      result.add(differ != settled, length - 1);
    }
    carry = settled;
  }
  return result.below(left.remainder());
}

Sum combine(const Natural& left, const Natural& right, bool subtract) {
  if (left.isSmall() && right.isSmall()) {
    if (!subtract) return left.small() + right.small();
    return left.small() < right.small() ? Sum() : Sum(left.small() - right.small());
  }
  if (right.isZero()) return left;
  if (subtract && left.isSmall()) return std::nullopt;
  if (left.isZero()) return right;
  if (subtract && left == right) return 0;
  if (isWorthFlattening(left) && isWorthFlattening(right)) {
    const mpz_class sum =
        subtract ? mpz_class(toMpz(left) - toMpz(right)) : toMpz(left) + toMpz(right);
    return sum < 0 ? Sum() : fromMpz(sum);
  }
  return Memo().lookUp(left, right, subtract,
                       [&] { return deeper([&] { return combineRuns(left, right, subtract); }); });
}

}  // namespace

Natural operator+(const Natural& left, const Natural& right) {
  if (left.isSmall() && right.isSmall()) return left.small() + right.small();
  return *combine(left, right, false);
}

Natural operator-(const Natural& left, const Natural& right) {
  if (left.isSmall() && right.isSmall()) {
    return left.small() < right.small() ? 0 : left.small() - right.small();
  }
  return combine(left, right, true).value_or(0);
}

std::strong_ordering operator<=>(const Natural& left, const Natural& right) {
  if (left.isSmall() && right.isSmall()) return left.small() <=> right.small();
  if (left.isSmall() || right.isSmall()) return right.isSmall() <=> left.isSmall();
  if (left == right) return std::strong_ordering::equal;
  const auto leftBits = natural::flatBits(left);
  const auto rightBits = natural::flatBits(right);
  if (leftBits && rightBits && leftBits != rightBits) return *leftBits <=> *rightBits;
  return combine(left, right, true) ? std::strong_ordering::greater : std::strong_ordering::less;
}

}  // namespace ctchain
