#include "core/text/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

constexpr std::size_t charactersBeforeCaret = 70;
constexpr std::size_t excerptCharacters = 110;
constexpr std::string_view zeroWidthSpace = "\u200B";

std::string_view lastCharacters(std::string_view text, std::size_t count) {
  std::size_t begin = text.size();
  while (begin > 0 && count > 0) count -= characterLength(text, --begin) > 0 ? 1 : 0;
  return text.substr(begin);
}

// Where markup stood, these keep the columns right. They would use up the room of an excerpt.
std::string withoutZeroWidth(std::string_view text) {
  std::string kept;
  for (std::size_t at = 0; (at = text.find(zeroWidthSpace)) != std::string_view::npos;) {
    kept += text.substr(0, at);
    text.remove_prefix(at + zeroWidthSpace.size());
  }
  return kept.append(text);
}

// `before` and `after` are the line's two sides, and the span covers `length` bytes of the second.
std::string excerpt(std::string_view before, std::string_view after, std::size_t length) {
  const std::string_view kept = lastCharacters(before, charactersBeforeCaret);
  const std::string left = (kept.size() < before.size() ? "…" : "") + printable(kept);
  const std::size_t room = excerptCharacters - countCharacters(left);
  const std::size_t marked = displayWidth(printable(shorten(after.substr(0, length), room)));
  return fmt::format("{}{}\n{}^{}", left, printable(shorten(after, room)),
                     std::string(displayWidth(left), ' '),
                     std::string(std::max<std::size_t>(marked, 1) - 1, '~'));
}

// Counts insertions, deletions, replacements and swaps of neighbours.
std::size_t editDistance(std::u32string_view from, std::u32string_view to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> old(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(older, old);
    std::swap(old, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({old[j], row[j - 1], old[j - 1]}) + 1;
      if (from[i - 1] == to[j - 1]) row[j] = old[j - 1];
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::u32string upperCharacters(std::string_view text) {
  std::u32string characters;
  for (std::size_t at = 0; at < text.size();) characters += toUpper(nextCharacter(text, at));
  return characters;
}

}  // namespace

Diagnostic diagnose(Severity severity, const Source& source, Span span, std::string message,
                    std::string hint) {
  const std::string_view text = source.text();
  std::size_t at = std::min<std::size_t>(span.begin, text.size());
  // The end of the text is shown after its last word, not on an empty line.
  if (at == text.size()) at = text.find_last_not_of(" \t\n") + 1;
  const std::size_t lineStart = text.substr(0, at).rfind('\n') + 1;
  const std::string_view before = text.substr(lineStart, at - lineStart);
  const std::string_view after = text.substr(at, text.find('\n', at) - at);
  if (message.find(zeroWidthSpace) != std::string::npos) message = withoutZeroWidth(message);
  const std::string_view marked = after.substr(0, span.end - std::min(span.begin, span.end));
  return {
      severity,
      source.name(),
      source.lineAt(static_cast<std::uint32_t>(at)),
      static_cast<std::uint32_t>(countCharacters(before) + 1),
      std::move(message),
      std::move(hint),
      excerpt(withoutZeroWidth(before), withoutZeroWidth(after), withoutZeroWidth(marked).size())};
}

std::string toString(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line != 0) text += fmt::format(":{}:{}", diagnostic.line, diagnostic.column);
  if (!text.empty()) text += ": ";
  text += diagnostic.severity == Severity::Error ? "error: " : "warning: ";
  text += diagnostic.message + '\n';
  if (!diagnostic.excerpt.empty()) text += diagnostic.excerpt + '\n';
  if (!diagnostic.hint.empty()) text += "hint: " + diagnostic.hint + '\n';
  return printable(text);
}

InputError::InputError(Diagnostic cause)
    : std::runtime_error(toString(cause)), diagnostic(std::move(cause)) {}

InputError::InputError(const Source& source, Span span, std::string message, std::string hint)
    : InputError(diagnose(Severity::Error, source, span, std::move(message), std::move(hint))) {}

InputError::InputError(std::string message, std::string hint)
    : InputError(Diagnostic{.message = std::move(message), .hint = std::move(hint)}) {}

std::optional<std::string> closestSpelling(std::string_view word,
                                           std::span<const std::string> candidates) {
  constexpr std::size_t longestWord = 100;
  constexpr std::size_t mostEdits = 3;
  if (word.size() > longestWord) return std::nullopt;
  const std::u32string wanted = upperCharacters(word);
  std::size_t bound = std::min((wanted.size() + 1) / 3, mostEdits) + 1;
  std::optional<std::string> best;
  for (const std::string& candidate : candidates) {
    const std::u32string other = upperCharacters(candidate);
    if (other.size() >= wanted.size() + bound || wanted.size() >= other.size() + bound) continue;
    if (const std::size_t distance = editDistance(wanted, other); distance < bound) {
      bound = distance;
      best = candidate;
    }
  }
  return best;
}

}  // namespace ctchain
