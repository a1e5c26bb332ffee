// `prove --against`: whether two programs that were written apart agree on every input.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "chain/prove/proof_report.hpp"

namespace ctchain::chain {

struct Agreement {
  Standing standing = Standing::Unproved;
  double seconds = 0;
  /// Of a proof: how many inputs the programs were given, and into how many cases those fell.
  std::size_t inputCount = 0;
  std::size_t cases = 0;
  /// Of a proof: why it does not extend to further inputs that a program reads. Else empty.
  std::string caveat;
  /// Why there is no proof.
  std::string reason;
  /// Of a refutation: inputs on which the two were seen to differ, and both runs.
  Inputs inputs;
  std::optional<CaseReport> counterexample;
};

/// Whether to go on for a few seconds: with made-up inputs when there is neither proof nor
/// refutation, and with further inputs after a proof.
enum class AlsoTest { No, Yes };

/// `levels` are those of levelsAgainst. Values are written in full if `width` is 0. The programs
/// get at least `fewestInputs`. Throws InputError if no number of inputs suits both, and Exhausted
/// on an interrupt.
Agreement proveAgreement(std::span<const Level> levels, std::size_t width, const Settings& settings,
                         AlsoTest alsoTest = AlsoTest::No, std::size_t fewestInputs = 0);

std::string toJson(const Agreement& agreement, std::span<const Level> levels);

}  // namespace ctchain::chain
