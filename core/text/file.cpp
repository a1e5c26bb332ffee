#include "core/text/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <optional>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, std::string_view action, int error) {
  throw InputError(Diagnostic{
      .file = name, .message = fmt::format("cannot {} it: {}", action, std::strerror(error))});
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

void writeAll(int descriptor, std::string_view contents, const std::string& name) {
  while (!contents.empty()) {
    const ssize_t written = write(descriptor, contents.data(), contents.size());
    if (written >= 0) {
      contents.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EINTR) {
      checkBudget();
    } else {
      fail(name, "write", errno);
    }
  }
}

// /dev/stdout and /dev/fd/N lead here. Replacing the file behind one would undo a shell's `>>`.
std::optional<int> ownDescriptor(const fs::path& path) {
  std::error_code error;
  if (!fs::equivalent(path.parent_path(), "/proc/self/fd", error)) return std::nullopt;
  const std::string name = path.filename();
  int number = -1;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number;
}

// The last link may dangle, so the system cannot resolve the path for us.
fs::path followLinks(const std::string& name) {
  constexpr int mostLinks = 40;
  fs::path path = name;
  for (int links = 0; links < mostLinks; ++links) {
    std::error_code notALink;
    const fs::path target = fs::read_symlink(path, notALink);
    if (notALink || ownDescriptor(path)) return path;
    path = path.parent_path() / target;
  }
  fail(name, "write", ELOOP);
}

void replaceFile(const fs::path& target, std::string_view contents, const struct stat* existing,
                 const std::string& name) {
  fs::path temporary;
  int number = -1;
  for (unsigned attempt = 0; number < 0; ++attempt) {
    temporary = target.parent_path() / fmt::format(".ctchain-{}-{}.tmp", getpid(), attempt);
    number = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number < 0 && errno != EEXIST) fail(name, "write", errno);
  }
  const Descriptor file(number);
  try {
    if (existing != nullptr) {
      // Only root may give a file away, and some file systems have no permissions.
      std::ignore = fchown(number, existing->st_uid, existing->st_gid);
      std::ignore = fchmod(number, existing->st_mode & 0777);
    }
    writeAll(number, contents, name);
    if (fsync(number) != 0 && errno != EINVAL) fail(name, "write", errno);
    if (rename(temporary.c_str(), target.c_str()) != 0) fail(name, "write", errno);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

std::string displayName(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string readFile(const std::string& path) {
  const std::string name = displayName(path);
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) fail(name, "read", errno);
  if (std::cmp_greater(status.st_size, maxFileBytes)) throwFileTooLarge(name);
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(status.st_size));
  char buffer[1 << 16];
  while (const ssize_t count = read(file.number(), buffer, sizeof buffer)) {
    if (count < 0 && errno != EINTR) fail(name, "read", errno);
    if (count > 0) bytes.append(buffer, static_cast<std::size_t>(count));
    if (bytes.size() > maxFileBytes) throwFileTooLarge(name);
    checkBudget();
  }
  return bytes;
}

void writeFile(const std::string& path, std::string_view contents) {
  const fs::path target = followLinks(path);
  if (const auto descriptor = ownDescriptor(target)) return writeAll(*descriptor, contents, path);
  struct stat status{};
  if (stat(target.c_str(), &status) != 0) return replaceFile(target, contents, nullptr, path);
  // Opening also refuses a directory, and a file that the user may not change.
  const Descriptor file(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number() < 0) fail(path, "write", errno);
  if (S_ISREG(status.st_mode)) return replaceFile(target, contents, &status, path);
  writeAll(file.number(), contents, path);
}

void throwFileTooLarge(const std::string& name) {
  throw InputError(Diagnostic{
      .file = name,
      .message = fmt::format("it is larger than the limit of {} MiB", maxFileBytes >> 20)});
}

}  // namespace ctchain
