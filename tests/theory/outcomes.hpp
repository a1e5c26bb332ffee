// What the tests of equations and of lambda terms share.
#pragma once

#include <string>
#include <utility>

#include "core/run/outcome.hpp"
#include "theory/value.hpp"

namespace ctchain::theory {

inline std::string wordFor(Outcome outcome) {
  return outcome == Outcome::Undefined ? "undefined" : "unknown";
}

inline std::string answerOf(const Result<Value>& result) {
  return result.outcome == Outcome::Value ? toString(result.value) : wordFor(result.outcome);
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

/// Expressions that mean the same in both languages, with their values.
inline constexpr std::pair<const char*, const char*> operatorCases[] = {
    {"3 + 4 * 5", "23"},
    {"9 - 3 - 2", "4"},
    {"2 - 5", "0"},
    {"2 ^ 3 ** 2", "512"},
    {"0 ^ 0", "1"},
    {"2 * (1 + 2)² + 2³", "26"},
    {"17 / 5 × 10 + 17 mod 5", "32"},
    {"+(5, 6)", "11"},
    {"5 + 6 = 11", "true"},
    {"3 ≠ 3", "false"},
    {"2 ^ 70 div 3", "393530540239137101141"},
    {"pair(5, 3)", "88"},
    {"first(88) + second(88)", "8"},
    {"even(4) and odd(4) or not 2 >= 3", "true"},
    {"false and 1 / 0", "false"},
    {"true = 1", "false"},
    {"1 + if 1 < 1 then 2 else 3 * 4", "13"},
    {"1 / 0", "undefined"},
    {"1 mod 0", "undefined"},
    {"first(0)", "undefined"},
    {"second(0)", "undefined"},
    {"true + 1", "undefined"},
    {"1 < false", "undefined"},
    {"if 0 then 1 else 2", "undefined"}};

}  // namespace ctchain::theory
