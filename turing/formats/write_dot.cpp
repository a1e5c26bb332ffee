#include <fmt/core.h>

#include <map>

#include "core/run/budget.hpp"
#include "turing/formats/draft.hpp"
#include "turing/model/alphabet.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::turing {
namespace {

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

// One edge to each next state, with a line for each rule.
void appendEdges(std::string& text, const Rules& rules, std::size_t from) {
  std::map<State, std::string> labels;
  const auto add = [&](Symbol read, std::string_view shown, const Transition& transition) {
    poll();
    if (transition.fate == Fate::Halt) return;
    std::string& label = labels[transition.next];
    const bool writes = transition.write != Imported::keep && transition.write != read;
    label += fmt::format("{}{} → {}{}", label.empty() ? "" : "\n", shown,
                         writes ? rules.alphabet[indexOf(transition.write)] + ", " : "",
                         letterOf(transition.move));
  };
  const Row& row = rules.rows[from];
  std::string halting;
  for (const Rule& rule : row.rules) {
    const std::string& name = rules.alphabet[indexOf(rule.read)];
    add(rule.read, name, rule.transition);
    if (rule.transition.fate == Fate::Halt) halting += (halting.empty() ? " but " : ", ") + name;
  }
  add(Imported::keep, (row.rules.empty() ? "any" : "other") + halting, row.otherwise);
  for (const auto& [next, label] : labels) {
    text += fmt::format("  s{} -> s{} [label={}];\n", from, indexOf(next), quote(label));
  }
}

}  // namespace

std::string writeDot(Draft& draft) {
  Rules& rules = draft.rules;
  for (std::string& name : rules.alphabet) {
    if (!isSymbolName(name)) name = codeName(name);
  }
  std::string text;
  for (const std::string& comment : draft.comments) text += "// " + comment + "\n";
  text += "digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n";
  if (draft.tape) {
    text += "  label=" + quote("tape: " + printAroundHead(*draft.tape, rules.alphabet)) + ";\n";
  }
  rules.alphabet.front() = "␣";
  text += fmt::format("  start [shape=point];\n  start -> s{};\n", indexOf(rules.start));
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    const Row& row = rules.rows[state];
    text += fmt::format("  s{} [label={}{}];\n", state, quote(row.name),
                        row.accepting ? ", shape=doublecircle" : "");
    appendEdges(text, rules, state);
  }
  return text + "}\n";
}

}  // namespace ctchain::turing
