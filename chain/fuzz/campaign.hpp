// `fuzz`: many random programs, and what fails among them made small.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "chain/fuzz/examine.hpp"

namespace ctchain::chain {

/// A program depends on the seed and its own number alone, so any part of a campaign can be
/// repeated, or run on another machine.
struct Campaign {
  std::uint64_t seed = 0;
  std::size_t first = 0;
  std::size_t count = 0;
  /// Null for each language in turn.
  const Language* language = nullptr;
  /// See Examination::tamper.
  std::function<void(Program& compiled)> tamper;
};

struct Failure {
  std::size_t number = 0;
  const Language* language = nullptr;
  /// Shrunk, unless it crashed.
  std::string program;
  Finding finding;
};

struct CampaignReport {
  std::vector<std::pair<const Language*, Tally>> tallies;
  /// The campaign stops after a few.
  std::vector<Failure> failures;
  bool interrupted = false;
};

/// Throws InputError for a language that has no generator.
CampaignReport runCampaign(const Campaign& campaign, const Settings& settings);

}  // namespace ctchain::chain
