// A compiled library is kept in the user's cache, under a hash of its sources and of Coq itself. It
// is made in a private folder and then renamed, so it is there whole or not at all, and it is used
// only while it is private and its files have the hash that was noted then.
#include "chain/prove/coq/workshop.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <optional>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/file.hpp"

namespace ctchain::chain::coq {
namespace {

namespace fs = std::filesystem;

constexpr const char* sealName = "seal";

platform::Finished runCoq(std::vector<std::string> arguments, const std::string& folder,
                          std::size_t mebibytes = 0) {
  arguments.insert(arguments.begin(), "coqc");
  try {
    return platform::runProgram({std::move(arguments), folder, mebibytes, checkBudget});
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot run coqc: {}", error.code().message()),
                     "install Coq 8.16; on Debian: apt-get install coq");
  }
}

platform::Finished compileIn(const std::string& folder, const std::string& home,
                             const std::string& path, std::size_t mebibytes = 0) {
  return runCoq({"-noglob", "-Q", (fs::path(home) / libraryFolder).string(), "Ctchain", path},
                folder, mebibytes);
}

std::string contentsOrNothing(const fs::path& path) {
  std::error_code ignored;
  return is_regular_file(path, ignored) ? readFile(path.string()) : "";
}

std::string hashOf(const std::string& text) {
  return fmt::format("{:016x}", std::hash<std::string>{}(text));
}

// Compiled files suit only the very build of Coq that made them, which its prelude stands for.
std::string keyOf(std::span<const File> library, const std::string& folder) {
  std::string where = runCoq({"-where"}, folder).output;
  where.erase(std::min(where.find('\n'), where.size()));
  std::string all = where + contentsOrNothing(fs::path(where) / "theories/Init/Prelude.vo");
  for (const File& file : library) all += file.path + file.text;
  return hashOf(all);
}

std::string sealOf(const fs::path& home, std::span<const File> library) {
  std::string hashes;
  for (const File& file : library) hashes += hashOf(contentsOrNothing(home / (file.path + "o")));
  return hashes;
}

bool isSound(const fs::path& home, std::span<const File> library) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(home, ignored);
  const fs::perms shared = status.permissions() & (fs::perms::group_all | fs::perms::others_all);
  return is_directory(status) && shared == fs::perms::none &&
         contentsOrNothing(home / sealName) == sealOf(home, library);
}

void compileLibrary(const std::string& home, std::span<const File> library) {
  writeFiles(home, library);
  for (const File& file : library) {
    const platform::Finished coq = compileIn(home, home, file.path);
    if (coq.succeeded) continue;
    checkBudget();
    throw InputError(fmt::format("this Coq cannot compile the proofs:\n{}", coq.output),
                     "they are written for Coq 8.16");
  }
  writeFile((fs::path(home) / sealName).string(), sealOf(home, library));
}

std::optional<fs::path> cacheFolder() {
  const auto absolutePath = [](const char* variable) -> std::optional<fs::path> {
    const char* value = std::getenv(variable);
    if (value == nullptr || !fs::path(value).is_absolute()) return std::nullopt;
    return value;
  };
  if (const auto cache = absolutePath("XDG_CACHE_HOME")) return *cache / "ctchain";
  if (const auto home = absolutePath("HOME")) return *home / ".cache/ctchain";
  return std::nullopt;
}

/// Gives false if the cache cannot be written.
bool compileIntoCache(const fs::path& home, std::span<const File> library) {
  std::error_code error;
  fs::create_directories(home.parent_path(), error);
  std::optional<ScratchFolder> draft;
  try {
    draft.emplace(home.parent_path().string());
  } catch (const std::system_error&) {
    return false;
  }
  compileLibrary(draft->path(), library);
  // Another run may have got there first, and be using what it made.
  if (isSound(home, library)) return true;
  fs::remove_all(home, error);
  fs::rename(draft->path(), home, error);
  return isSound(home, library);
}

ScratchFolder temporaryFolder() {
  try {
    return ScratchFolder(absolute(fs::temp_directory_path()).string());
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot make a temporary folder: {}", error.code().message()));
  }
}

}  // namespace

ScratchFolder::ScratchFolder(const std::string& parent)
    : path_(platform::makePrivateFolder((fs::path(parent) / "ctchain-").string())) {}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

Workshop::Workshop(const std::function<void()>& onFirstUse) : scratch_(temporaryFolder()) {
  const std::vector<File> library = wholeLibrary();
  const std::string key = keyOf(library, scratch_.path());
  if (const std::optional<fs::path> cache = cacheFolder())
    home_ = (*cache / ("coq-" + key)).string();
  if (!home_.empty() && isSound(home_, library)) return;
  if (onFirstUse) onFirstUse();
  if (!home_.empty() && compileIntoCache(home_, library)) return;
  home_ = scratch_.path();
  compileLibrary(home_, library);
}

platform::Finished Workshop::compile(const File& file, std::size_t mebibytes) {
  writeFiles(scratch_.path(), {&file, 1});
  platform::Finished coq = compileIn(scratch_.path(), home_, file.path, mebibytes);
  // Ctrl-C reaches Coq too, and must not pass for its verdict.
  if (!coq.succeeded) checkBudget();
  return coq;
}

}  // namespace ctchain::chain::coq
