#include "core/figure/latex_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::figure {
namespace {

constexpr double columnWidth = 4.725;
constexpr double lineHeight = 11;
constexpr std::size_t mostColumns = 40;

// Each is followed by the name of its command in a formula.
constexpr std::string_view mathematical =
    " →rightarrow ←leftarrow ↑uparrow ↓downarrow ≠neq ≤leq ≥geq ×times ÷div ·cdot ∙bullet •bullet"
    " ∸dot- ¬neg ∧wedge ∨vee ⊢vdash ⊣dashv ⊥bot ⊤top ∅emptyset ∞infty ∗ast ⋆star ◇diamond ⋄diamond "
    "○circ"
    " ␣sqcup ⊔sqcup ▷triangleright ⊳triangleright ▶triangleright ◁triangleleft ⊲triangleleft"
    " △triangle …ldots ⋯cdots ′prime ✓surd †dagger αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon"
    " ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi"
    " ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ";

struct Glyph {
  std::string code;
  std::size_t columns = 1;
};

Glyph asciiGlyph(char character, bool isFirst, bool isRepeated) {
  // Within a picture, or with babel, these may have a meaning.
  constexpr std::string_view special = "\\{}$&#^_%~\"`";
  if (special.find(character) != std::string_view::npos)
    return {fmt::format("\\symbol{{{}}}", int{character})};
  if (character == ' ') return {isFirst || isRepeated ? "\\ " : " "};
  // `\\` looks ahead for these, and pairs such as `--` and `<<` would become one sign.
  const bool standsApart = isFirst ? character == '[' || character == '*'
                                   : isRepeated && !isLetter(character) && !isDigit(character);
  return {(standsApart ? "{\\kern0pt}" : "") + std::string(1, character)};
}

Glyph otherGlyph(char32_t character, std::set<char32_t>& lacking) {
  const std::string own = toUtf8(character);
  if (const std::size_t at = mathematical.find(' ' + own); at != std::string_view::npos) {
    const std::string_view rest = mathematical.substr(at + 1 + own.size());
    return {fmt::format("\\makebox[2\\fontdimen2\\font]{{$\\{}$}}", rest.substr(0, rest.find(' '))),
            2};
  }
  if (character == U'□') return {"\\raisebox{2.5pt}{\\fboxsep2pt\\fbox{}}"};
  if (character >= U'₀' && character <= U'₉')
    return {fmt::format("\\textsubscript{{{}}}", static_cast<int>(character - U'₀'))};
  const bool isLatin = character >= U'À' && character <= U'ÿ' &&
                       std::u32string_view(U"ÐðÞþ").find(character) == std::string_view::npos;
  if (isLatin) return {own};
  lacking.insert(character);
  const std::string code = fmt::format("<U+{:04X}>", static_cast<unsigned>(character));
  return {code, code.size()};
}

// Breaks after a space where there is one, and indents the rest.
std::vector<std::u32string> linesOf(std::string_view text) {
  std::vector<std::u32string> lines(1);
  for (std::size_t at = 0; at < text.size(); poll()) {
    const char32_t character = nextCharacter(text, at);
    if (character == '\n') {
      lines.emplace_back();
      continue;
    }
    if (std::u32string& line = lines.back(); line.size() == mostColumns) {
      const std::size_t space = line.rfind(' ');
      const std::size_t end =
          space > mostColumns / 4 && space < mostColumns ? space + 1 : mostColumns;
      std::u32string rest = U"  " + line.substr(end);
      line.resize(end);
      lines.push_back(std::move(rest));
    }
    lines.back() += character;
  }
  return lines;
}

}  // namespace

LatexText toLatex(std::string_view text, std::set<char32_t>& lacking) {
  LatexText result;
  if (text.empty()) return result;
  for (const std::u32string& line : linesOf(text)) {
    if (result.height > 0) result.code += "\\\\";
    std::size_t columns = 0;
    char32_t before = 0;
    for (const char32_t character : line) {
      const Glyph glyph =
          character >= ' ' && character <= '~'
              ? asciiGlyph(static_cast<char>(character), before == 0, before == character)
              : otherGlyph(character, lacking);
      result.code += glyph.code;
      columns += glyph.columns;
      before = character;
    }
    result.code += "\\strut";
    result.width = std::max(result.width, static_cast<double>(columns) * columnWidth);
    result.height += lineHeight;
  }
  return result;
}

}  // namespace ctchain::figure
