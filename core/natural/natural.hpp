// Natural numbers that can be towers of exponentials.
//
// A large value is its lowest run of equal bits and the rest, the run's length being a Natural
// again (after Tarau's hereditarily binary numbers). Small values are held in place and dense ones
// as GMP limbs. Each value has one form, so equality costs O(1), as do pair, first and second.
// An operation throws Undefined where it has no value, and Exhausted where no form can hold it.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/run/cell.hpp"
#include "core/run/steps.hpp"

namespace ctchain {

namespace detail {
/// Values from here on live in cells. A variable only so that tests can lower it.
inline constinit std::uint64_t smallLimit = std::uint64_t{1} << 63;
Handle largeNatural(std::uint64_t value);
}  // namespace detail

class Natural {
 public:
  Natural() = default;
  Natural(std::uint64_t value)
      : handle_(value < detail::smallLimit ? Handle::immediate(value)
                                           : detail::largeNatural(value)) {}
  explicit Natural(Handle handle) : handle_(std::move(handle)) {}

  bool isZero() const { return handle_ == Handle(); }
  bool isOdd() const { return isSmall() ? (small() & 1) != 0 : largeIsOdd(); }
  /// Whether the value is held in place: below 2^63.
  bool isSmall() const { return handle_.isImmediate(); }
  std::uint64_t small() const { return handle_.bits(); }
  const Handle& handle() const { return handle_; }

  friend bool operator==(const Natural&, const Natural&) = default;

 private:
  bool largeIsOdd() const;

  Handle handle_;
};

std::strong_ordering operator<=>(const Natural& left, const Natural& right);
Natural operator+(const Natural& left, const Natural& right);
/// Stops at 0.
Natural operator-(const Natural& left, const Natural& right);
Natural operator*(const Natural& left, const Natural& right);
Natural operator/(const Natural& left, const Natural& right);
Natural operator%(const Natural& left, const Natural& right);
Natural operator<<(const Natural& value, const Natural& places);
Natural operator>>(const Natural& value, const Natural& places);
/// power(0, 0) is 1.
Natural power(const Natural& base, const Natural& exponent);

/// (2x + 1) * 2^y, and its inverses, which are undefined at 0.
Natural pair(const Natural& x, const Natural& y);
Natural first(const Natural& z);
Natural second(const Natural& z);

/// An h, found in O(1), with value >= 2↑↑h. It is 0 for 0.
std::uint32_t towerHeight(const Natural& value);

Natural fromCount(Count count);
/// The value, if it is below 2^127.
std::optional<Count> toCount(const Natural& value);

/// Decimal, or past 10,000 digits an exact expression such as `47*2^63621` if that is much shorter.
std::string toString(const Natural& value);
/// For messages and traces: at most about `width` characters, with `…` for what is left out.
std::string abbreviate(const Natural& value, std::size_t width = 60);

class Source;
/// Reads a whole source as decimal, or an expression of + - * ^ ** and parentheses.
/// Throws InputError.
Natural parseNatural(const Source& source);
/// The value of one or more decimal digits.
Natural fromDecimal(std::string_view digits);

}  // namespace ctchain
