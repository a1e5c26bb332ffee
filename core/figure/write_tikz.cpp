#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/figure/figure.hpp"
#include "core/figure/latex_text.hpp"
#include "core/figure/layout.hpp"
#include "core/index.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::figure {
namespace {

// TeX has no length above 16,383 points.
constexpr double mostPoints = 14'000;
constexpr double margin = 8;
constexpr double leastState = 26;
constexpr double tipOfTest = 8;

// \@nodocument becomes \relax at \begin{document}. No library of TikZ is used, since one that is
// loaded within a figure is lost with it.
constexpr std::string_view frame =
    R"(% Run LaTeX on this file, or \input it into a document that has \usepackage{{tikz}}.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\ctchainend{{}}\else
  \documentclass{{article}}
  \usepackage{{tikz}}
  \usepackage[papersize={{{:.0f}pt,{:.0f}pt}}, margin={}pt]{{geometry}}
  \pagestyle{{empty}}
  \def\ctchainend{{\end{{document}}}}
  \begin{{document}}\noindent
\fi
\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, line width=0.6pt, inner sep=0pt, align=center,
    font=\fontsize{{9}}{{11}}\ttfamily\frenchspacing,
    state/.style={{fill=blue!6}}, final/.style={{state, double, double distance=1.2pt}},
    terminal/.style={{fill=black!7}}, action/.style={{align=left}}, test/.style={{fill=yellow!15}}]
{}\end{{tikzpicture}}%
\ctchainend
)";

/// In the order of Shape.
constexpr std::string_view styles[] = {"state", "final", "terminal", "action", "test"};

[[noreturn]] void failTooLarge(const std::string& why) {
  throw InputError("the figure is too large for TikZ: " + why, "--format dot has no limit");
}

Box boxAround(const LatexText& text, Shape shape) {
  if (shape == Shape::Action) return {text.width + 12, text.height + 8};
  if (shape == Shape::Test) return {text.width + 6 + 2 * tipOfTest, text.height + 8, tipOfTest};
  if (shape == Shape::Terminal) return {text.width + 18, text.height + 8, 9};
  const double height = std::max(text.height + 8, leastState);
  const double width = text.width + 6 <= height ? height : text.width + 14;
  return {width, height, leastState / 2};
}

std::string at(Point point) { return fmt::format("({:.1f},{:.1f})", point.x, point.y); }

std::string textAt(Point centre, std::string_view style, const LatexText& text) {
  return fmt::format("\\node{} at {} {{{}}};\n", style, at(centre), text.code);
}

std::string drawNode(const Box& box, Shape shape, const LatexText& text) {
  if (shape != Shape::Test) {
    const std::string corners =
        box.radius > 0 ? fmt::format(", rounded corners={}pt", box.radius) : "";
    return textAt(box.centre,
                  fmt::format("[{}, draw, minimum width={:.1f}pt, minimum height={:.1f}pt{}]",
                              styles[indexOf(shape)], box.width, box.height, corners),
                  text);
  }
  std::string path = "\\draw[test] ";
  for (const double side : {1.0, -1.0}) {
    const auto corner = [&](double x, double y) {
      return at({box.centre.x + side * x, box.centre.y + side * y}) + " -- ";
    };
    const double flat = box.width / 2 - tipOfTest;
    path += corner(flat, -box.height / 2) + corner(box.width / 2, 0) + corner(flat, box.height / 2);
  }
  return path + "cycle;\n  " + textAt(box.centre, "", text);
}

// Pieces that go straight up or down become one line.
std::string drawArrow(const std::vector<Point>& curve) {
  std::string path = "\\draw[->] " + at(curve.front());
  const auto isUpright = [&](std::size_t end) {
    return end < curve.size() && std::abs(curve[end].x - curve[end - 3].x) < 0.5 &&
           std::abs(curve[end].x - curve[end - 1].x) < 0.5;
  };
  for (std::size_t end = 3; end < curve.size(); end += 3) {
    if (!isUpright(end)) {
      path += fmt::format("\n    .. controls {} and {} .. {}", at(curve[end - 2]),
                          at(curve[end - 1]), at(curve[end]));
    } else if (!isUpright(end + 3)) {
      path += " -- " + at(curve[end]);
    }
  }
  return path + ";\n";
}

void warnOf(const std::set<char32_t>& lacking, Warnings& warnings) {
  if (lacking.empty()) return;
  std::string characters;
  for (const char32_t character : lacking) characters += " " + toUtf8(character);
  warnings.push_back({.severity = Severity::Warning,
                      .message = "LaTeX's own fonts lack these, so the figure has their codes:" +
                                 shorten(characters)});
}

}  // namespace

std::string writeTikz(const Figure& figure, Warnings& warnings) {
  std::size_t edgeCount = 0;
  for (const Node& node : figure.nodes) edgeCount += node.edges.size();
  if (figure.nodes.size() > maxTikzNodes || edgeCount > maxTikzEdges) {
    failTooLarge(fmt::format("it has {} nodes and {} arrows, and the limits are {} and {}",
                             figure.nodes.size(), edgeCount, maxTikzNodes, maxTikzEdges));
  }
  std::set<char32_t> lacking;
  std::vector<LatexText> nodeTexts;
  std::vector<LatexText> arrowTexts;
  std::vector<Box> boxes;
  std::vector<Arrow> arrows;
  for (const Node& node : figure.nodes) {
    for (const Edge& edge : node.edges) {
      const LatexText& text = arrowTexts.emplace_back(toLatex(edge.text, lacking));
      arrows.push_back({{boxes.size(), edge.to}, {text.width, text.height}});
    }
    boxes.push_back(boxAround(nodeTexts.emplace_back(toLatex(node.text, lacking)), node.shape));
  }
  std::size_t start = figure.start;
  if (figure.hasStates()) {
    arrows.push_back({{boxes.size(), std::exchange(start, boxes.size())}});
    arrowTexts.emplace_back();
    boxes.emplace_back();
  }
  Point size = layOut(boxes, arrows, start);

  std::string body;
  for (std::size_t index = 0; index < figure.nodes.size(); ++index)
    body += "  " + drawNode(boxes[index], figure.nodes[index].shape, nodeTexts[index]);
  for (std::size_t index = 0; index < arrows.size(); ++index) {
    body += "  " + drawArrow(arrows[index].curve);
    if (arrowTexts[index].height > 0)
      body += "  " + textAt(arrows[index].text.centre, "[align=left]", arrowTexts[index]);
  }
  if (const LatexText caption = toLatex(figure.caption, lacking); caption.height > 0) {
    size = {std::max(size.x, caption.width), size.y + margin + caption.height};
    body += "  " + textAt({size.x / 2, size.y - caption.height / 2}, "", caption);
  }
  if (std::max(size.x, size.y) > mostPoints) failTooLarge("it would be five metres across");
  warnOf(lacking, warnings);

  std::string text;
  for (const std::string& comment : figure.comments) text += "% " + comment + "\n";
  // Otherwise the curves' control points would count towards the picture's size.
  body.insert(0, fmt::format("  \\useasboundingbox (0,0) rectangle {};\n", at(size)));
  return text + fmt::format(frame, size.x + 2 * margin + 1, size.y + 2 * margin + 1, margin, body);
}

}  // namespace ctchain::figure
