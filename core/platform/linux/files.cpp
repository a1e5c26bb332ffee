#include "core/platform/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <optional>
#include <system_error>
#include <tuple>

namespace ctchain::platform {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int error) { throw std::system_error(error, std::generic_category()); }

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) fail(errno);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number_); }
  int number() const { return number_; }

 private:
  int number_;
};

struct Output {
  std::string_view contents;
  void (*afterSignal)();

  void writeTo(int descriptor) const {
    for (std::string_view rest = contents; !rest.empty();) {
      const ssize_t written = write(descriptor, rest.data(), rest.size());
      if (written >= 0) {
        rest.remove_prefix(static_cast<std::size_t>(written));
      } else if (errno == EINTR) {
        afterSignal();
      } else {
        fail(errno);
      }
    }
  }
};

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
fs::path followLinks(fs::path path) {
  constexpr int mostLinks = 40;
  for (int links = 0; links < mostLinks; ++links) {
    std::error_code notALink;
    const fs::path target = fs::read_symlink(path, notALink);
    if (notALink || ownDescriptor(path)) return path;
    path = path.parent_path() / target;
  }
  fail(ELOOP);
}

void replaceFile(const fs::path& target, const Output& output, const struct stat* existing) {
  fs::path temporary;
  int number = -1;
  for (unsigned attempt = 0; number < 0; ++attempt) {
    temporary = target.parent_path() / fmt::format(".ctchain-{}-{}.tmp", getpid(), attempt);
    number = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number < 0 && errno != EEXIST) fail(errno);
  }
  const Descriptor file(number);
  try {
    if (existing != nullptr) {
      // Only root may give a file away, and some file systems have no permissions.
      std::ignore = fchown(number, existing->st_uid, existing->st_gid);
      std::ignore = fchmod(number, existing->st_mode & 0777);
    }
    output.writeTo(number);
    if (fsync(number) != 0 && errno != EINVAL) fail(errno);
    if (rename(temporary.c_str(), target.c_str()) != 0) fail(errno);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

void readPieces(const std::string& path, const std::function<void(std::string_view)>& take) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  char buffer[1 << 16];
  while (const ssize_t count = read(file.number(), buffer, sizeof buffer)) {
    if (count < 0 && errno != EINTR) fail(errno);
    take({buffer, count < 0 ? 0 : static_cast<std::size_t>(count)});
  }
}

void writeWhole(const std::string& path, std::string_view contents, void (*afterSignal)()) {
  const Output output{contents, afterSignal};
  const fs::path target = followLinks(path);
  if (const auto descriptor = ownDescriptor(target)) return output.writeTo(*descriptor);
  struct stat status{};
  if (stat(target.c_str(), &status) != 0) return replaceFile(target, output, nullptr);
  // Opening also refuses a directory, and a file that the user may not change.
  const Descriptor file(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  if (S_ISREG(status.st_mode)) return replaceFile(target, output, &status);
  output.writeTo(file.number());
}

}  // namespace ctchain::platform
