// Whole files, as bytes. Every failure is an InputError that names the file and the cause.
#pragma once

#include <string>
#include <string_view>

namespace ctchain {

/// What messages call the file at `path`.
std::string displayName(const std::string& path);

/// `-` is standard input. Text is read through Source::fromFile, which also decodes it.
std::string readFile(const std::string& path);

/// Writes all of `contents`, or leaves the file as it was. A symbolic link is followed, and an
/// existing file keeps its permissions. Devices, pipes and /dev/stdout are written to in place.
void writeFile(const std::string& path, std::string_view contents);

/// Refuses a file of more than maxFileBytes.
[[noreturn]] void throwFileTooLarge(const std::string& name);

}  // namespace ctchain
