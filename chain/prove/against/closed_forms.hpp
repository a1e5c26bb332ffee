// Solves two programs to closed forms, and compares those case by case.
//
//   return x - y              while y != 0 do [x := x - 1; y := y - 1]; return x
//
// The first has the cases x >= y, where it gives x - y, and x < y, where it gives 0. The second is
// solved within each of them, and the checker confirms both ways and that their answers are equal.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "chain/prove/against/counter_function.hpp"

namespace ctchain::chain {

struct Comparisons {
  /// Those in which the two are proved to agree.
  std::size_t cases = 0;
  /// Why the first other case failed. Empty if there is none.
  std::string failure;
};

/// Offers inputs from the cases that fail, until `differOn` gives true. Throws Exhausted.
Comparisons compareClosedForms(const CounterFunction& one, const CounterFunction& other,
                               std::size_t inputCount,
                               const std::function<bool(std::span<const Natural>)>& differOn);

}  // namespace ctchain::chain
