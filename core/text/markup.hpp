// Listings that are pasted from the source of lecture notes: TeX, HTML and Markdown.
#pragma once

#include <optional>
#include <string>

#include "core/text/diagnostic.hpp"

namespace ctchain {

/// What the text would look like when typeset, if it has any markup: `X \leftarrow X_{1}` becomes
/// `X ← X_1`. Zero-width spaces fill up, so every character keeps its line and column.
std::optional<Source> withoutMarkup(const Source& source);

/// Whether it has markup that a language could read as something else: `x_{1}` as `x_` and a
/// comment, or `\lambda` as the start of an abstraction over a variable named lambda.
bool hasMisleadingMarkup(const Source& source);

/// The cause of `fault`, if that is a habit of printed text: dots for something that is left out,
/// a remark in the margin, or a TeX command that withoutMarkup does not know. Otherwise empty.
std::string hintAtNotation(const Source& source, const Diagnostic& fault);

}  // namespace ctchain
