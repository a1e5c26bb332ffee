// Writes any Turing machine for another tool. The file has the same final tape and result.
#pragma once

#include <optional>
#include <string>

#include "core/figure/figure.hpp"
#include "core/text/diagnostic.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

struct WriteOptions {
  /// The starting tape, which the file must carry.
  std::optional<Tape> tape;
  /// The tape's alphabet, which begins with the machine's symbols. If empty, the machine's own.
  Alphabet alphabet;
  /// Whether users may give the machine symbols that it never names.
  bool takesAnySymbol = false;
  /// Goes at the top, as a comment.
  std::string note;
  /// Without `tape`, this one is carried where the format has a place for it.
  std::optional<Tape> ownTape;
};

/// Any format but bbchallenge's and Graphviz's. Warns of symbols that it had to replace, and of
/// wildcards that it could not keep. Throws Exhausted if the tape is too long to write out.
std::string write(const Machine& machine, Format format, const WriteOptions& options,
                  Warnings& warnings);

/// Its state diagram, with the tape as the caption.
figure::Figure draw(const Machine& machine, const WriteOptions& options);

}  // namespace ctchain::turing
