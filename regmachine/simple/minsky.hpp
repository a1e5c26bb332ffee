// Minsky's spellings of the simple register machine.
//
//   inc r             r := r + 1
//   decjz r L         if r = 0 goto L else the next;  r := r - 1
//   r+ -> L           r := r + 1;  goto L
//   r- -> L, M        if r = 0 goto M else the next;  r := r - 1;  goto L
//   HALT, the end     return R0
#pragma once

#include <optional>

#include "core/text/source.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::simple {

struct MinskyMachine {
  /// With no `read` line, it reads R1 to the last register, and then R0 if there is a `start`.
  Program program;
  bool hasReadLine = false;
  /// A guess at how many inputs it is meant for: R1, R2, ... for as long as each is first lowered,
  /// and is not just kept at 0 for `decjz` to jump back on.
  std::uint32_t likelyInputs = 0;
  /// From a `registers` line, in decimal: one value for each of R0, R1, ...
  std::vector<std::string> start;
  /// For each command, the instruction that it is a part of, and that one's label if it has one.
  std::vector<Span> spans;
  std::vector<Span> labels;
};

/// Nothing, unless the first command that is no jump is spelt so. Throws InputError.
std::optional<MinskyMachine> parseMinsky(const Source& source);

}  // namespace ctchain::simple
