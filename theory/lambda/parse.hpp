// Reads files of definitions and lambda terms. Faults throw InputError.
#pragma once

#include <optional>
#include <string>

#include "core/text/diagnostic.hpp"
#include "core/text/source.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

struct ReadOptions {
  /// The definition to take as the program.
  std::optional<std::string> entry;
  /// Whether a number is a Church numeral.
  bool numerals = false;
  /// Whether line ends split the text even if it could be one term.
  bool splitsAlways = false;
};

/// Gives the last term, or else `main`, or else the last definition. Warns of free variables.
Program parse(const Source& source, Warnings& warnings, const ReadOptions& options = {});
Program parse(const Source& source);

/// Reads an input, which may use the definitions of the file that `function` came from.
Program parseInput(const Source& source, const Program& function);
/// Reads an input before its program is known, so it allows for a file that defines `if` or `and`.
Program parseForAnyFile(const Source& source);

/// A term of the program's file, or nothing after the last. A file of definitions has the program.
std::optional<Program> termAt(const Program& program, std::size_t index);

}  // namespace ctchain::lambda
