#include <fmt/core.h>

#include "core/figure/figure.hpp"
#include "core/index.hpp"
#include "core/run/budget.hpp"

namespace ctchain::figure {
namespace {

/// In the order of Shape.
constexpr std::string_view attributes[] = {"", ", shape=doublecircle", ", style=rounded", "",
                                           ", shape=diamond"};

// Graphviz reads backslashes and entities in a label, and no string past 16 KB without a break.
std::string quote(std::string_view text) {
  std::string quoted = "\"";
  std::size_t sinceBreak = 0;
  for (const char character : text) {
    const bool beginsCharacter = (static_cast<unsigned char>(character) & 0xC0) != 0x80;
    if (++sinceBreak > 2000 && beginsCharacter) {
      quoted += "\" + \"";
      sinceBreak = 0;
    }
    switch (character) {
      case '"': quoted += "\\\""; break;
      case '\\': quoted += "\\\\"; break;
      case '&': quoted += "&amp;"; break;
      case '\n': quoted += "\\n"; break;
      default: quoted += character;
    }
  }
  return quoted + '"';
}

}  // namespace

std::string writeDot(const Figure& figure, Warnings& /*warnings*/) {
  std::string text;
  for (const std::string& comment : figure.comments) text += "// " + comment + "\n";
  text += figure.hasStates() ? "digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n"
                             : "digraph chart {\n  node [shape=box];\n";
  if (!figure.caption.empty()) text += "  label=" + quote(figure.caption) + ";\n";
  if (figure.hasStates())
    text += fmt::format("  start [shape=point];\n  start -> s{};\n", figure.start);
  for (std::size_t index = 0; index < figure.nodes.size(); ++index) {
    const Node& node = figure.nodes[index];
    poll(1 + node.edges.size());
    text += fmt::format("  s{} [label={}{}];\n", index, quote(node.text),
                        attributes[indexOf(node.shape)]);
    for (const Edge& edge : node.edges) {
      text += fmt::format("  s{} -> s{}{};\n", index, edge.to,
                          edge.text.empty() ? "" : " [label=" + quote(edge.text) + "]");
    }
  }
  return text + "}\n";
}

}  // namespace ctchain::figure
