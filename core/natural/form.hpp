// The one form of each Natural, and conversions to and from GMP.
//
// A value that is not small is a run cell (length, rest) if it holds a long run anywhere, or if its
// lowest bits are those of a list's code or of twice such a code plus one: `00` or `001`. That
// keeps pair, first and second O(1) on codes. Any other value is a cell of GMP limbs.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>

#include "core/natural/natural.hpp"

namespace ctchain::natural {

struct Thresholds {
  unsigned smallBits = 63;
  /// More than smallBits, and at most 2^smallBits.
  std::uint64_t longRun = 128;
  /// GMP does the work while a value has at most this many bits for each word that it takes now.
  std::uint64_t flatBitsPerWord = 1024;
  /// Past this many shifted additions, GMP multiplies faster, if it can hold the numbers.
  std::size_t fewRuns = 32;
  /// Long division run by run gives up on a quotient with more ones than this.
  std::size_t sparseQuotientOnes = 512;
  /// Longer decimal text is read and written in halves, so that the budget can end the work.
  std::size_t digitsAtOnce = 200'000;
  /// A number with more bits, which make 10,000 digits, may be printed as an expression.
  std::uint64_t numeralBits = 33'220;
};

const Thresholds& thresholds();
/// For tests. No value made under other thresholds may be used afterwards.
void setThresholds(const Thresholds& thresholds);

/// `length` copies of `bit`, below `rest`.
struct BitRun {
  bool bit = false;
  Natural length;
  Natural rest;
};

bool isRunCell(const Natural& value);
bool isLong(const Natural& length);
bool hasLongRun(const Natural& value);

/// Of a value that is not 0.
BitRun lowestRun(const Natural& value);
/// rest * 2^length, with the new bits all equal to `bit`.
Natural prepend(bool bit, const Natural& length, const Natural& rest);

/// The number of bits, if it is small.
std::optional<std::uint64_t> flatBits(const Natural& value);
/// Whether GMP's form would take about as much room as the present one, or less.
bool isWorthFlattening(const Natural& value);

/// Throws Exhausted unless GMP may work on a number of this many bits.
void requireFlatRoom(std::optional<std::uint64_t> bits);
mpz_class toMpz(const Natural& value);
Natural fromMpz(const mpz_class& value);
/// GMP's own conversions go through `long`, which may have only 32 bits.
mpz_class mpzOfWord(std::uint64_t word);
std::uint64_t lowestWord(const mpz_class& value);

}  // namespace ctchain::natural
