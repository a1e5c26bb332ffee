// `prove`: each translation of a route proved, refuted by an input, or left unproved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chain/check/check.hpp"

namespace ctchain::chain {

struct Obligations;

/// From best to worst.
enum class Standing { Proved, Unproved, Refuted };

std::string_view toString(Standing standing);

struct TranslationReport {
  /// The source and the target.
  std::vector<Level> levels;
  Standing standing = Standing::Unproved;
  double seconds = 0;
  /// Why and where the proof failed.
  std::string reason;
  std::vector<Location> where;
  /// Both sides, run on an input on which they differ.
  std::optional<CaseReport> counterexample;
  /// Whether that input is the source's own data, as with --raw, rather than the user's.
  bool isRaw = false;
};

struct ProofReport {
  Standing standing = Standing::Proved;
  std::vector<TranslationReport> translations;
};

/// Proves each translation that leads to `machine`. Values are written in full if `width` is 0.
ProofReport proveRoute(const Program& machine, std::size_t width, const Settings& settings,
                       Obligations* obligations = nullptr);

std::string toJson(const ProofReport& report);

}  // namespace ctchain::chain
