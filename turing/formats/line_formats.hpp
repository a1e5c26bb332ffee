// The formats that list rules in lines. These throw InputError.
#pragma once

#include "turing/formats/listing.hpp"

namespace ctchain::turing {

/// Whether enough lines are rules of five columns. If the user names the language, one is enough.
bool looksLikeColumns(std::string_view text, const ReadOptions& options);
/// Morphett's format or a course's table, whichever accounts for the file.
Listing listColumns(const Source& source, const ReadOptions& options, Warnings& warnings);

namespace course {
struct Text;
}
Listing listCourse(const course::Text& text, const Source& source, const ReadOptions& options,
                   Warnings& warnings);
/// The symbol that may be the blank of these rules, which have no `_`. Empty if none looks so.
std::string suspectedBlank(const std::vector<ListedRule>& rules);

/// turingmachinesimulator.com, by Martin Ugarte: a rule is two lines.
bool looksLikeUgarte(std::string_view text);
Listing listUgarte(const Source& source);

/// Tursi: rules as Morphett's, and commands after `#!`.
bool looksLikeTursi(std::string_view text);
Listing listTursi(const Source& source, const ReadOptions& options);

}  // namespace ctchain::turing
