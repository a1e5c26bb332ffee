// All that `fuzz` asks of one program.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "chain/routes/translation.hpp"

namespace ctchain::chain {

/// From least to most serious.
enum class Fault { Unproved, RoundTrip, Rejected, Disagreement, Crash };

std::string_view toString(Fault fault);

struct Finding {
  Fault fault = Fault::Crash;
  std::string problem;
  /// For a disagreement: the inputs, one argument each.
  std::vector<std::string> inputs;
};

struct Tally {
  std::size_t programs = 0;
  std::size_t proofs = 0;
  /// Inputs on which every level gave the same value, was undefined, or not every level answered.
  std::size_t values = 0;
  std::size_t undefined = 0;
  std::size_t inconclusive = 0;
};

struct Examination {
  std::size_t inputCount = 2;
  std::uint64_t inputSeed = 0;
  bool shrinksInput = false;
  /// Tests plant a fault with this. It sees each program as it is compiled.
  std::function<void(Program& compiled)> tamper;
};

/// Reads the program, takes it to the Turing machine and through every other translation from its
/// language, runs those on made-up inputs, proves them, and prints and reads them again.
/// Throws Exhausted on an interrupt.
std::optional<Finding> examine(const Language& language, const std::string& text,
                               const Examination& examination, const Settings& settings,
                               Tally& tally);

}  // namespace ctchain::chain
