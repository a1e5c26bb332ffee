// The sources of proofs/, which the program carries.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ctchain::chain::coq {

struct File {
  /// Relative to a project's folder.
  std::string path;
  std::string text;
};

/// Where a project keeps them. Coq knows it as Ctchain.
inline constexpr const char* libraryFolder = "library";

/// The files that proofs/_CoqProject lists, in its order.
std::vector<File> wholeLibrary();
/// These modules and all that they require, each after what it requires.
std::vector<File> libraryFor(std::span<const std::string_view> modules);

/// Makes the folders that are missing. Throws InputError.
void writeFiles(const std::string& folder, std::span<const File> files);

}  // namespace ctchain::chain::coq
