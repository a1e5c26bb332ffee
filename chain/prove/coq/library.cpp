#include "chain/prove/coq/library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <ranges>
#include <set>
#include <sstream>

#include "chain/files/export_folder.hpp"
#include "core/text/file.hpp"

namespace ctchain::chain::coq {
namespace {

namespace fs = std::filesystem;

struct Embedded {
  std::string_view path;
  std::string_view text;
};

/// In the order of proofs/_CoqProject.
constexpr Embedded sources[] = {
#include "embedded/proofs.inc"
};

void addRequired(std::string_view text, std::set<std::string>& modules) {
  constexpr std::string_view opening = "From Ctchain Require ";
  for (std::size_t at = text.find(opening); at != std::string_view::npos;
       at = text.find(opening, at)) {
    at += opening.size();
    std::istringstream words(std::string(text.substr(at, text.find('.', at) - at)));
    for (std::string word; words >> word;) modules.insert(word);
  }
}

}  // namespace

std::vector<File> wholeLibrary() {
  std::vector<File> files;
  for (const Embedded& source : sources) {
    files.push_back({fmt::format("{}/{}", libraryFolder, source.path), std::string(source.text)});
  }
  return files;
}

std::vector<File> libraryFor(std::span<const std::string_view> modules) {
  std::set<std::string> wanted(modules.begin(), modules.end());
  std::vector<File> files;
  const std::vector<File> all = wholeLibrary();
  for (const File& file : std::views::reverse(all)) {
    if (!wanted.contains(fs::path(file.path).stem().string())) continue;
    addRequired(file.text, wanted);
    files.push_back(file);
  }
  std::ranges::reverse(files);
  return files;
}

void writeFiles(const std::string& folder, std::span<const File> files) {
  for (const File& file : files) {
    const fs::path path = fs::path(folder) / file.path;
    makeFolder(path.parent_path().string());
    // A file that keeps its date is not compiled again.
    std::error_code ignored;
    const bool isSame =
        fs::file_size(path, ignored) == file.text.size() && readFile(path.string()) == file.text;
    if (!isSame) writeFile(path.string(), file.text);
  }
}

}  // namespace ctchain::chain::coq
