#include <fmt/core.h>

#include <cmath>

#include "core/run/budget.hpp"
#include "turing/formats/draft.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    switch (character) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += character;
    }
  }
  return escaped;
}

std::string element(std::string_view name, std::string_view text) {
  return text.empty() ? fmt::format("<{}/>", name)
                      : fmt::format("<{0}>{1}</{0}>", name, escape(text));
}

// Breadth first from the start, so that most arrows are short.
std::vector<State> drawingOrder(const Rules& rules) {
  std::vector<State> order;
  std::vector<bool> seen(rules.rows.size());
  const auto visit = [&](State state) {
    if (!seen[indexOf(state)]) order.push_back(state);
    seen[indexOf(state)] = true;
  };
  visit(rules.start);
  for (std::size_t next = 0, unseen = 0; next < rules.rows.size(); ++next) {
    while (next == order.size()) visit(idAt<State>(unseen++));
    const Row& row = rules[order[next]];
    for (const Rule& rule : row.rules) visit(rule.transition.next);
    visit(row.otherwise.next);
  }
  return order;
}

// The states wind through a grid. Each line of it is bent, so that an arrow seldom crosses a state.
void appendStates(std::string& text, const Rules& rules) {
  const std::vector<State> order = drawingOrder(rules);
  const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(1.5 * double(order.size()))));
  for (std::size_t at = 0; at < order.size(); ++at) {
    poll();
    const std::size_t line = at / columns;
    const std::size_t column = line % 2 == 0 ? at % columns : columns - 1 - at % columns;
    const Row& row = rules[order[at]];
    text +=
        fmt::format("    <state id=\"{}\" name=\"{}\"><x>{}.0</x><y>{}.0</y>{}{}</state>\n",
                    indexOf(order[at]), escape(row.name), 100 + 180 * column + 40 * (line % 2),
                    160 + 170 * line + 60 * (column % 2),
                    order[at] == rules.start ? "<initial/>" : "", row.accepting ? "<final/>" : "");
  }
}

void appendTransition(std::string& text, const Rules& rules, std::size_t from,
                      std::string_view read, const Transition& transition) {
  poll();
  if (transition.fate == Fate::Halt) return;
  const bool keeps = transition.write == Imported::keep;
  text +=
      fmt::format("    <transition><from>{}</from><to>{}</to>{}{}<move>{}</move></transition>\n",
                  from, indexOf(transition.next), element("read", read),
                  element("write", keeps ? "~" : rules.alphabet[indexOf(transition.write)]),
                  letterOf(transition.move));
}

// JFLAP can say "any symbol" and "any but this one", but no more. Tells whether that was enough.
bool appendRow(std::string& text, const Draft& draft, std::size_t from) {
  const Rules& rules = draft.rules;
  Row row = rules.rows[from];
  const bool isPlainer = !draft.takesAnySymbol && rules.alphabet.size() == 2;
  const bool fits = row.otherwise.fate == Fate::Halt || row.rules.size() <= 1;
  if (!fits || isPlainer) spellOutWildcard(row, idAt<State>(from), draft.isKnown);
  std::string others = "~";
  for (Rule& rule : row.rules) {
    if (rule.transition.write == Imported::keep) rule.transition.write = rule.read;
    const std::string& read = rules.alphabet[indexOf(rule.read)];
    appendTransition(text, rules, from, read, rule.transition);
    others = "!" + (read.empty() ? jflap::blankName : read);
  }
  appendTransition(text, rules, from, others, row.otherwise);
  return fits;
}

}  // namespace

std::string writeJflap(Draft& draft) {
  Rules& rules = draft.rules;
  respellSymbols(draft, std::string(" ~!}") + jflap::blankName);
  rules.alphabet.front() = "";
  if (draft.tape && draft.tape != Tape()) {
    if (draft.needsTape) {
      addTapeWriter(draft);
    } else {
      draft.warnings.emplace_back(
          "JFLAP has no place for the file's input; with --input, states write it");
    }
  }
  respellStates(rules, [&](State state) { return rules[state].name; });

  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
      "<structure>\n  <type>turing</type>\n  <automaton>\n";
  if (!rules.decides) draft.comments.emplace_back(decidesNothingComment);
  std::string note;
  for (const std::string& comment : draft.comments) note += (note.empty() ? "" : "\n") + comment;
  if (!note.empty())
    text += "    <note>" + element("text", note) + "<x>20.0</x><y>10.0</y></note>\n";
  appendStates(text, rules);
  bool allFit = true;
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    allFit = appendRow(text, draft, state) && allFit;
  }
  if (!allFit) warnOfWildcards(draft, "JFLAP");
  return text + "  </automaton>\n</structure>\n";
}

}  // namespace ctchain::turing
