// Marks for other programs to read.
#pragma once

#include <span>
#include <string>

#include "chain/mark/mark.hpp"

namespace ctchain::mark {

/// RFC 4180, in UTF-8 with a byte order mark. An apostrophe stands before whatever a spreadsheet
/// would take for a formula, or for a number that it cannot keep.
std::string toCsv(std::span<const Mark> marks);
std::string toJson(std::span<const Mark> marks, const Exercise& exercise);

}  // namespace ctchain::mark
