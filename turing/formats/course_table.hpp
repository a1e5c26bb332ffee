// A course's table, sorted into headers and rules, and the order of its columns.
#pragma once

#include <string>
#include <vector>

#include "core/text/source.hpp"
#include "turing/formats/course_line.hpp"

namespace ctchain::turing::course {

struct Line {
  std::string_view text;
  Fields fields;
};

struct Text {
  std::vector<Header> headers;
  std::vector<Line> rules;
  /// The lines that are neither, nor comments.
  std::vector<std::string_view> strays;
  /// How many of the last headers are bare lines, known only by their order.
  std::size_t bareHeaders = 0;

  const Header* find(Key key) const;
  /// From all headers with that key.
  Fields valuesOf(Key key) const;
  /// Whether it has headers like `#F = {...}`, or the sections `tr`, `acc`, `max` and `run`.
  bool hasSets() const;
  bool hasSections() const;
};

/// It refuses nothing.
Text sortLines(const Source& source);
/// Whether some header names a state of the rules, or settles the blank or the columns. Prose that
/// happens to begin with `Start:` does not, and nor does a header that gives `usualStart`.
bool hasTellingHeader(const Text& text, std::string_view usualStart);

struct Columns {
  /// State, Read, Next, Write and Move, as in "SRNWM".
  std::string order;
  std::size_t tapes = 1;
  /// Whether one field holds a character for each tape.
  bool isPacked = false;

  std::string_view field(const Fields& fields, char column, std::size_t tape = 0) const;
};

inline constexpr std::string_view morphettsOrder = "SRWMN";

/// The orders that the rules can have: one if it can be told. `start` may be empty.
std::vector<Columns> possibleColumns(const Text& text, std::string_view start);
/// Throws InputError unless there is just one.
Columns columnsOf(const Text& text, std::string_view start, const Source& source);

}  // namespace ctchain::turing::course
