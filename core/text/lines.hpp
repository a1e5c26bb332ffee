// Where each instruction of a program was written. Parsers keep this beside the syntax, so no
// engine or compiler sees it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/text/source.hpp"

namespace ctchain {

/// The instructions that one piece of text stands for all have the same.
struct Written {
  enum class Kind : std::uint8_t {
    Plain,
    Macro,  ///< what an exercise may forbid
    Added,  ///< a jump that only the structure implies, such as the one that closes a `while`
  };

  /// Empty if it was not found.
  Span span;
  /// The user's name for it, or empty.
  Span label = {};
  Kind kind = Kind::Plain;
};

struct Lines {
  /// By index. An instruction after these stands for passing the last one.
  std::vector<Written> instructions;
  /// Where the last command ends.
  std::uint32_t end = 0;
  /// Whether the program itself keeps the user's names, as a table of states does.
  bool keepsNames = false;
  /// If macros have added variables: the user's name for each variable, or an empty one.
  std::vector<std::string> variables = {};
};

}  // namespace ctchain
