#include "core/text/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/accents.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr const char* saveAsText = "save it as plain text in UTF-8";

// Decoding always gives text, so that a fault can be shown in its line. The first fault is where
// the first `marker` stands: no good text holds one.
constexpr char marker = '\0';

struct Decoded {
  std::string text;
  std::string fault = "this is not a text file: it holds a NUL byte";
};

struct WideEncoding {
  std::string_view mark;
  std::size_t unitBytes;
  bool bigEndian;
};

constexpr WideEncoding utf16Little{"\xFF\xFE", 2, false};
constexpr WideEncoding utf16Big{"\xFE\xFF", 2, true};
constexpr WideEncoding wideEncodings[] = {
    {"\xFF\xFE\0\0"sv, 4, false}, {"\0\0\xFE\xFF"sv, 4, true}, utf16Little, utf16Big};

std::optional<WideEncoding> findWideEncoding(std::string_view bytes) {
  for (const WideEncoding& encoding : wideEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Without a mark, UTF-16 shows by the zero high bytes of its ASCII characters.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const auto mostlyZero = [&](std::size_t side) {
    return zeros[side] > units / 3 && zeros[side] > 4 * zeros[1 - side];
  };
  if (bytes.size() % 2 != 0) return std::nullopt;
  if (mostlyZero(1)) return utf16Little;
  if (mostlyZero(0)) return utf16Big;
  return std::nullopt;
}

Decoded decodeWide(std::string_view bytes, const WideEncoding& encoding) {
  Decoded decoded{{}, fmt::format("this is not valid UTF-{} text", 8 * encoding.unitBytes)};
  const auto takeUnit = [&] {
    char32_t unit = 0;
    const bool whole = bytes.size() >= encoding.unitBytes;
    for (std::size_t i = 0; whole && i < encoding.unitBytes; ++i) {
      const char byte = bytes[encoding.bigEndian ? i : encoding.unitBytes - 1 - i];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    bytes.remove_prefix(whole ? encoding.unitBytes : bytes.size());
    return unit;
  };
  while (!bytes.empty()) {
    poll();
    char32_t character = takeUnit();
    if (character >= 0xD800 && character < 0xDC00) {
      const char32_t low = takeUnit() - 0xDC00;
      if (low < 0x400) character = 0x10000 + ((character - 0xD800) << 10 | low);
    }
    const bool valid = character < 0xD800 || (character >= 0xE000 && character <= 0x10FFFF);
    appendCharacter(decoded.text, valid ? character : marker);
  }
  return decoded;
}

Decoded decodeWindows1252(std::string_view bytes) {
  constexpr std::u32string_view from0x80 = U"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ"sv;
  Decoded decoded{{}, "this text is in none of UTF-8, UTF-16 and Windows-1252"};
  for (const char byte : bytes) {
    poll();
    const auto code = static_cast<unsigned char>(byte);
    appendCharacter(decoded.text, code >= 0x80 && code < 0xA0 ? from0x80[code - 0x80] : code);
  }
  return decoded;
}

Decoded decode(std::string_view bytes) {
  if (const auto encoding = findWideEncoding(bytes)) return decodeWide(bytes, *encoding);
  Decoded decoded{std::string(bytes)};
  const bool binary = bytes.find(marker) != std::string_view::npos;
  bool anyUtf8 = false;
  bool anyOther = false;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = bytes[at] > 0 && bytes[at] < 0x7F ? 1 : characterLength(bytes, at);
    anyUtf8 |= length > 1;
    anyOther |= length == 0;
    if (length == 0) decoded.text[at] = marker;
    at += std::max<std::size_t>(length, 1);
  }
  if (binary || !anyOther) return decoded;
  if (!anyUtf8) return decodeWindows1252(bytes);
  decoded.fault = "this byte is not UTF-8, though other characters in the file are";
  return decoded;
}

// CR CR LF is what a CR LF file becomes when it is converted once more.
void unifyLineEnds(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

std::optional<std::string_view> documentKind(std::string_view bytes) {
  constexpr std::pair<std::string_view, std::string_view> signatures[] = {
      {"%PDF-1.", "a PDF document"},
      {"%PDF-2.", "a PDF document"},
      {"{\\rtf", "a rich text document"},
      {"PK\x03\x04", "a zip archive or an office document"},
      {"\xD0\xCF\x11\xE0", "an office document"},
      {"\x1F\x8B", "a compressed file"},
      {"\177ELF", "an executable"}};
  for (const auto& [signature, kind] : signatures) {
    if (bytes.starts_with(signature)) return kind;
  }
  return std::nullopt;
}

}  // namespace

Source::Source(std::string name, std::string_view bytes) : name_(std::move(name)) {
  if (bytes.size() > maxFileBytes) throwFileTooLarge(name_);
  if (const auto kind = documentKind(bytes)) {
    throw InputError(Diagnostic{.file = name_,
                                .message = fmt::format("this is {}, not a text file", *kind),
                                .hint = saveAsText});
  }
  requireMemory(bytes.size());
  Decoded decoded = decode(bytes);
  text_ = withComposedAccents(std::move(decoded.text));
  std::size_t start = 0;
  while (text_.compare(start, utf8Mark.size(), utf8Mark) == 0) start += utf8Mark.size();
  text_.erase(0, start);
  if (text_.ends_with('\x1A')) text_.pop_back();  // DOS's end-of-file mark
  unifyLineEnds(text_);
  if (const std::size_t fault = text_.find(marker); fault != std::string::npos) {
    const auto at = static_cast<std::uint32_t>(fault);
    std::ranges::replace(text_, marker, '?');
    throw InputError(*this, {at, at + 1}, decoded.fault, saveAsText);
  }
}

Source Source::fromFile(const std::string& path) { return {displayName(path), readFile(path)}; }

std::uint32_t Source::lineAt(std::uint32_t offset) const {
  if (lineStarts_.empty()) {
    std::size_t start = 0;
    do {
      lineStarts_.push_back(static_cast<std::uint32_t>(start));
      start = text_.find('\n', start) + 1;
    } while (start != 0);
  }
  return static_cast<std::uint32_t>(std::ranges::upper_bound(lineStarts_, offset) -
                                    lineStarts_.begin());
}

}  // namespace ctchain
