// Programs as files of our own: text with a comment that names the codings, and JSON.
#pragma once

#include <string>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

std::string toText(const Program& program);
std::string toJson(const Program& program);

/// `{ ctchain data: packed, codes }`, or nothing for a program without codings. Any text format
/// can hold it in a comment of its own kind.
std::string codingComment(const Program& program);
/// The codings that such a comment names, wherever in the text it stands. Throws InputError.
Codings readCodingComment(const Source& source);

/// Whether the text begins as a JSON object does, rather than with a comment.
bool looksLikeJson(const Source& source);
/// Throws InputError.
Program readArtifact(const Source& source);

}  // namespace ctchain::chain
