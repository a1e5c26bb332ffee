#include "core/text/file.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <system_error>

#include "core/limits.hpp"
#include "core/platform/files.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain {
namespace {

[[noreturn]] void fail(const std::string& name, std::string_view action,
                       const std::system_error& error) {
  throw InputError(Diagnostic{
      .file = name, .message = fmt::format("cannot {} it: {}", action, error.code().message())});
}

}  // namespace

std::string displayName(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string readFile(const std::string& path) {
  const std::string name = displayName(path);
  std::string bytes;
  std::error_code hasNoSize;
  if (const auto size = std::filesystem::file_size(path, hasNoSize); !hasNoSize && path != "-") {
    if (size > maxFileBytes) throwFileTooLarge(name);
    requireMemory(static_cast<std::size_t>(size));
    bytes.reserve(static_cast<std::size_t>(size));
  }
  try {
    platform::readPieces(path, [&](std::string_view piece) {
      if (bytes.size() + piece.size() > maxFileBytes) throwFileTooLarge(name);
      if (bytes.size() + piece.size() > bytes.capacity()) requireMemory(bytes.size());
      bytes += piece;
      checkBudget();
    });
  } catch (const std::system_error& error) {
    fail(name, "read", error);
  }
  return bytes;
}

void writeFile(const std::string& path, std::string_view contents) {
  try {
    platform::writeWhole(path, contents, checkBudget);
  } catch (const std::system_error& error) {
    fail(path, "write", error);
  }
}

void throwFileTooLarge(const std::string& name) {
  throw InputError(Diagnostic{
      .file = name,
      .message = fmt::format("it is larger than the limit of {} MiB", maxFileBytes >> 20)});
}

}  // namespace ctchain
