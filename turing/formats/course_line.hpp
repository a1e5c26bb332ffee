// The lines of a course's table: rules in their many spellings, and headers.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "turing/model/table.hpp"

namespace ctchain::turing::course {

/// Views into the line.
using Fields = std::vector<std::string_view>;

std::optional<Move> moveNamed(std::string_view word);
/// Whether a word is a move to the left or right that could hardly be anything else, as `1` could.
bool isClearMove(std::string_view word);

/// Whether the line is empty, or only a comment. `#Q = {...}` must have been ruled out.
bool isComment(std::string_view line);
/// The fields of each rule on the line: five, or three more for each further tape, in whatever
/// order. Nothing unless that is all that the line holds, apart from a comment.
std::vector<Fields> rulesOn(std::string_view line);

enum class Key {
  Start,
  Accept,
  Final,  ///< it accepts, unless its name says the opposite
  Reject,
  Halt,
  Blank,
  Wildcard,
  States,
  Symbols,
  Tapes,
  Input,
  Columns,
  Remark,
  Rules,  ///< the rules follow
  Limit,
  Runs,  ///< inputs follow, to the end of the file
};

struct Header {
  Key key{};
  std::string_view line;
  Fields values;
  /// Whether it is written as `#F = {...}` is.
  bool isSet = false;
};

std::optional<Header> headerOn(std::string_view line);
/// A list, with commas or blanks between its items, perhaps in braces and before a comment.
Fields itemsOf(std::string_view text);
/// For `state read next write move`, "SRNWM". Empty unless each column is named once.
std::string orderNamedBy(const Fields& words);

}  // namespace ctchain::turing::course
