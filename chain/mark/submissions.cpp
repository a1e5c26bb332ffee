#include "chain/mark/submissions.hpp"

#include <algorithm>
#include <filesystem>

#include "chain/data/words.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::mark {
namespace {

namespace fs = std::filesystem;

// What archivers, editors and file managers leave beside the files.
bool isClutter(const std::string& name) {
  return name.starts_with('.') || name.ends_with('~') || name == "__MACOSX" ||
         name == "Thumbs.db" || name == "desktop.ini";
}

std::vector<fs::path> entriesOf(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> entries;
  for (fs::directory_iterator next(folder, error), end; !error && next != end;
       next.increment(error)) {
    poll();
    if (!isClutter(next->path().filename().string())) entries.push_back(next->path());
  }
  std::ranges::sort(entries);
  return entries;
}

void collect(const std::vector<fs::path>& entries, std::span<const std::string> own,
             std::vector<std::string>& found) {
  for (const fs::path& entry : entries) {
    std::error_code ignored;
    const bool isLink = fs::is_symlink(entry, ignored);
    const auto isIt = [&](const std::string& path) { return fs::equivalent(entry, path, ignored); };
    // To read a pipe or a device could take for ever.
    if (fs::is_other(entry, ignored) || (!isLink && std::ranges::any_of(own, isIt))) continue;
    const std::vector<fs::path> inner =
        isLink ? std::vector<fs::path>() : entriesOf(entry, ignored);
    inner.empty() ? found.push_back(entry.string()) : collect(inner, own, found);
  }
}

}  // namespace

std::vector<std::string> findSubmissions(std::span<const std::string> paths,
                                         std::span<const std::string> own) {
  std::vector<std::string> found;
  for (const std::string& path : paths) {
    std::error_code error;
    if (fs::is_directory(path, error)) {
      collect(entriesOf(path, error), own, found);
    } else {
      found.push_back(path);
    }
    if (error && path != "-")
      throw InputError(Diagnostic{.file = path, .message = "cannot read it: " + error.message()});
  }
  if (found.empty()) throw InputError("there is nothing to mark in " + chain::joined(paths, ", "));
  return found;
}

void requireFile(const std::string& submission) {
  std::error_code error;
  if (!fs::is_directory(submission, error)) return;
  const bool isEmpty = entriesOf(submission, error).empty();
  if (error) throw InputError("cannot read this folder: " + error.message());
  throw InputError(isEmpty ? "this folder has no files" : "a link to a folder is not followed");
}

}  // namespace ctchain::mark
