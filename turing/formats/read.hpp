// Reads the Turing machines of other tools, by those tools' own rules.
#pragma once

#include <optional>

#include "core/text/diagnostic.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::turing {

/// The format that the text looks like. None for our own languages.
std::optional<Format> detectFormat(const Source& source);

/// These throw InputError, and Exhausted for a table that is too large. What the machine's own tool
/// skips, they skip with a warning.
Imported readImported(const Source& source, Format format, Warnings& warnings);

/// Anthony Morphett's simulator: one rule a line, `state read write move next`.
Imported readMorphett(const Source& source, Warnings& warnings);
/// turingmachine.io, bare or as the site exports it.
Imported readYaml(const Source& source, Warnings& warnings);
/// JFLAP 7's `.jff`, with one tape. Building blocks and variables become plain states.
Imported readJflap(const Source& source, Warnings& warnings);
/// bbchallenge's one line, such as `1RB1LB_1LA1RZ`.
Imported readBbchallenge(const Source& source);

}  // namespace ctchain::turing
