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

/// Why a report with no translations is unproved.
inline constexpr const char* nothingToProve =
    "there is only one level, and so no translation to prove";

/// What Coq made of the whole route.
struct Certification {
  bool certified = false;
  /// Its statement, if one could be written.
  std::string theorem;
  /// Why it is not certified.
  std::string objection;
  double seconds = 0;
};

struct ProofReport {
  Standing standing = Standing::Unproved;
  std::vector<TranslationReport> translations;
  bool interrupted = false;
  /// If Coq was asked.
  std::optional<Certification> certification = {};
};

/// Proves each level against the one before. Values are written in full if `width` is 0.
ProofReport proveRoute(std::span<const Level> levels, std::size_t width, const Settings& settings,
                       Obligations* obligations = nullptr);

std::string toJson(const ProofReport& report);

}  // namespace ctchain::chain
