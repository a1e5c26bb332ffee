// The Coq files that prove a route's first and last programs equivalent.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "chain/prove/coq/library.hpp"
#include "chain/routes/levels.hpp"

namespace ctchain::chain::coq {

struct Certificate {
  /// The theorem's statement, on several lines.
  std::string theorem;
  /// The first and last programs; those between, and the checks; the theorem.
  std::vector<File> files;
  /// The modules of the library that they use.
  std::vector<std::string_view> modules;
};

/// What a refusal calls the translation: `list_to_register`.
std::string nameOfStep(const Language& from, const Language& to);

/// Nothing is checked here: Coq is the judge. Throws InputError if it has no checker for a
/// translation, and Exhausted if a level is missing or too large to write.
Certificate certificateOf(std::span<const Level> levels);

/// Writes the certificate, the library and a Makefile. Throws InputError.
void writeProject(const std::string& folder, const Certificate& certificate);

}  // namespace ctchain::chain::coq
