// What shows in a file's tokens before its terms are read: comments, lines, and where a definition
// begins.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/flow/lexer.hpp"

namespace ctchain::lambda {

/// Also passes over `--`, `{- -}`, `/* */` and a line that begins with `;`.
flow::Lexer lexerWithAllComments(const Source& source);

/// Whether a line ends between the last token taken and the next.
bool beginsLine(flow::Lexer& lexer);
/// The width of the blanks that begin the line at `offset`.
std::size_t indentAt(const Source& source, std::uint32_t offset);
/// The width of all that is before `offset` on its line.
std::size_t columnAt(const Source& source, std::uint32_t offset);

/// `4k` or `is-zero`, if the next tokens touch to make such a name.
std::optional<flow::Token> compoundName(flow::Lexer& lexer);

bool isOfConditional(const flow::Token& word);

/// What comes before a definition's body: `k x y =`, `k(x, y) =` or `2 :=`.
struct Head {
  flow::Token name;
  std::vector<std::string> parameters;
  flow::Token sign;
  bool isOfAbstraction = false;
  /// Whether a parameter is a number, as if to match it.
  bool hasPattern = false;
};

/// The head that comes next, if one does. `if`, `then` and `else` are names only if `ifIsName`.
std::optional<Head> headAt(flow::Lexer lexer, bool ifIsName);

struct Survey {
  /// Every name that may be defined or bound by a head.
  std::set<std::string> names;
  /// Whether the file defines `if`, `then` or `else`.
  bool ifIsName = false;
  /// The offset of each `let` that has no `in`, and so begins definitions.
  std::set<std::uint32_t> openLets;
};

Survey surveyOf(const Source& source);

}  // namespace ctchain::lambda
