#include "core/platform/files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace ctchain::platform {
namespace {

namespace fs = std::filesystem;

struct Closer {
  void operator()(std::FILE* file) const {
    if (file != stdin) std::fclose(file);
  }
};
using Stream = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void throwErrno() { throw std::system_error(errno, std::generic_category()); }

Stream openStream(const fs::path& path, const char* mode) {
  Stream file(std::fopen(path.string().c_str(), mode));
  if (!file) throwErrno();
  return file;
}

void writeAndClose(Stream file, std::string_view contents) {
  if (std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size()) throwErrno();
  if (std::fclose(file.release()) != 0) throwErrno();
}

}  // namespace

void readPieces(const std::string& path, const std::function<void(std::string_view)>& take) {
  const Stream file = path == "-" ? Stream(stdin) : openStream(path, "rb");
  char buffer[1 << 14];
  while (const std::size_t count = std::fread(buffer, 1, sizeof buffer, file.get())) {
    take({buffer, count});
  }
  if (std::ferror(file.get()) != 0) throwErrno();
}

void writeWhole(const std::string& path, std::string_view contents, void (* /*afterSignal*/)()) {
  const fs::file_status status = fs::status(path);
  if (fs::exists(status)) {
    // Opening also refuses a directory, and a file that the user may not change.
    Stream file = openStream(path, "ab");
    if (!fs::is_regular_file(status)) return writeAndClose(std::move(file), contents);
  }
  fs::path target = path;
  while (fs::is_symlink(target)) target = target.parent_path() / fs::read_symlink(target);
  fs::path temporary;
  for (unsigned attempt = 0; temporary.empty() || fs::exists(temporary); ++attempt) {
    temporary = target.parent_path() / (".ctchain-" + std::to_string(attempt) + ".tmp");
  }
  Stream file = openStream(temporary, "wbx");
  std::error_code ignored;
  try {
    if (fs::exists(status)) fs::permissions(temporary, status.permissions(), ignored);
    writeAndClose(std::move(file), contents);
    fs::rename(temporary, target);
  } catch (...) {
    fs::remove(temporary, ignored);
    throw;
  }
}

}  // namespace ctchain::platform
