// Small numbers in names and operands, such as the 3 of R3.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/text/utf8.hpp"

namespace ctchain {

/// Nothing, unless `text` is one or more decimal digits. The value saturates.
inline std::optional<std::uint32_t> numeralValue(std::string_view text) {
  if (text.empty() || !std::ranges::all_of(text, isDigit)) return std::nullopt;
  std::uint32_t value = UINT32_MAX;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace ctchain
