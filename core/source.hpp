// Source text: the one reader of users' files, and places in them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ctchain {

/// Byte offsets into Source::text().
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Named text in valid UTF-8, with no byte-order mark and with `\n` for every line end.
class Source {
 public:
  /// Decodes `bytes` as they were saved. Throws InputError.
  Source(std::string name, std::string_view bytes);
  /// `-` is standard input. Throws InputError.
  static Source fromFile(const std::string& path);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }

 private:
  std::string name_;
  std::string text_;
};

}  // namespace ctchain
