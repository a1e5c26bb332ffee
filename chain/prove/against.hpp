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
  /// Why there is no proof.
  std::string reason;
  /// Of a refutation: inputs on which the two were seen to differ, and both runs.
  Inputs inputs;
  std::optional<CaseReport> counterexample;
};

/// Whether to try made-up inputs, for a few seconds, when there is neither proof nor refutation.
enum class AlsoTest { No, Yes };

/// `levels` are those of levelsAgainst. Values are written in full if `width` is 0. Throws
/// InputError if no number of inputs suits both, and Exhausted on an interrupt.
Agreement proveAgreement(std::span<const Level> levels, std::size_t width, const Settings& settings,
                         AlsoTest alsoTest = AlsoTest::No);

std::string toJson(const Agreement& agreement, std::span<const Level> levels);

}  // namespace ctchain::chain
