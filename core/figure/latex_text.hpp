// Any text in LaTeX's typewriter font, where its size is known. The result is ASCII or Latin-1
// letters, and needs no package.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace ctchain::figure {

struct LatexText {
  /// Its lines are divided by `\\`.
  std::string code;
  /// In points, at 9 on 11.
  double width = 0;
  double height = 0;
};

/// Long lines are wrapped. A character that the fonts lack shows as its code, and joins `lacking`.
LatexText toLatex(std::string_view text, std::set<char32_t>& lacking);

}  // namespace ctchain::figure
