// One word of a correspondence problem, with its powers multiplied out: `b(ab)^2a³` is `bababaaa`.
#pragma once

#include <optional>
#include <string>

#include "core/text/scanner.hpp"

namespace ctchain::pcp {

inline constexpr const char* usage =
    "write one pair a line, as two words with a space between: ab babb";

/// Reads the words of one file.
class WordReader {
 public:
  /// Throws InputError.
  std::string read(Scanner& scanner);
  /// Throws InputError if the file uses one character both as a symbol and to write a power.
  void refuseAmbiguity(const Source& source) const;
  bool sawPower() const { return sawPower_; }

 private:
  std::optional<std::size_t> readPower(Scanner& scanner);
  void repeatEnd(std::string& word, std::size_t from, std::size_t times, const Scanner& scanner,
                 std::uint32_t begin);

  /// Bytes that powers have added.
  std::size_t growth_ = 0;
  bool sawPower_ = false;
  bool sawDigitSymbol_ = false;
  bool sawStarSymbol_ = false;
  /// The first of each.
  std::optional<Span> longPower_;
  std::optional<Span> starPower_;
  std::optional<Span> bareParenthesis_;
};

}  // namespace ctchain::pcp
