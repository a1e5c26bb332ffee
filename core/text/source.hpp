// Source text: the one reader of users' files, and places in them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ctchain {

/// Byte offsets into Source::text().
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Named text in valid UTF-8, with no byte-order mark or NUL, and with `\n` for every line end.
class Source {
 public:
  /// Decodes `bytes` as they were saved. Throws InputError.
  Source(std::string name, std::string_view bytes);
  /// `-` is standard input. Throws InputError.
  static Source fromFile(const std::string& path);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  /// The number, from 1, of the line that holds `offset`.
  std::uint32_t lineAt(std::uint32_t offset) const;

 private:
  std::string name_;
  std::string text_;
  // Made on first use, so that many warnings cost no more than one pass over the text.
  mutable std::vector<std::uint32_t> lineStarts_;
};

}  // namespace ctchain
