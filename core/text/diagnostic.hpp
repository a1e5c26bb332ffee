// Errors and warnings about input, with their place and cause.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/source.hpp"

namespace ctchain {

enum class Severity { Error, Warning };

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string file;
  /// From 1, the column in characters. Line 0 means that there is no place.
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string message;
  /// What to do about it, if that is obvious.
  std::string hint;
  /// The line, cut if it is long, and below it the caret.
  std::string excerpt;
};

using Warnings = std::vector<Diagnostic>;

Diagnostic diagnose(Severity severity, const Source& source, Span span, std::string message,
                    std::string hint = {});
/// `FILE:LINE:COLUMN: error: ...`, the excerpt and the hint, ending in a newline.
std::string toString(const Diagnostic& diagnostic);

/// Bad usage or a bad file. what() is the whole diagnostic.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostic cause);
  InputError(const Source& source, Span span, std::string message, std::string hint = {});
  /// For a fault with no place in a text.
  explicit InputError(std::string message, std::string hint = {});

  Diagnostic diagnostic;
};

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closestSpelling(std::string_view word,
                                           std::span<const std::string> candidates);

}  // namespace ctchain
