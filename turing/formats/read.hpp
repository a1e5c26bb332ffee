// Reads the Turing machines of other tools, by those tools' own rules.
#pragma once

#include <optional>

#include "core/text/diagnostic.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/read_options.hpp"

namespace ctchain::turing {

/// The format that the text looks like. None for our own languages. Morphett's format and the
/// courses' tables are told apart only in reading, so both are Format::Course here.
std::optional<Format> detectFormat(const Source& source, const ReadOptions& options = {});

/// These throw InputError, and Exhausted for a table that is too large. A file is read only if all
/// of it is accounted for. They leave `options.oneWay` to the caller.
Machine readImported(const Source& source, Format format, const ReadOptions& options,
                     Warnings& warnings);

/// turingmachine.io, bare or as the site exports it.
Imported readYaml(const Source& source, Warnings& warnings);
/// JFLAP 7 or 8. Building blocks and variables become plain states.
Multitape readJflap(const Source& source, const ReadOptions& options, Warnings& warnings);
Multitape readAutomatarium(const Source& source, const ReadOptions& options);
/// bbchallenge's one line, such as `1RB1LB_1LA1RZ`.
Imported readBbchallenge(const Source& source);

}  // namespace ctchain::turing
