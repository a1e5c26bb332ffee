#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/run/budget.hpp"
#include "turing/formats/draft.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/reading.hpp"
#include "turing/formats/rivals.hpp"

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

// `tape` counts from 1, and is 0 for no tape or the only one.
std::string element(std::string_view name, std::string_view text, std::size_t tape = 0) {
  const std::string tag = tape == 0 ? std::string(name) : fmt::format("{} tape=\"{}\"", name, tape);
  return text.empty() ? fmt::format("<{}/>", tag)
                      : fmt::format("<{}>{}</{}>", tag, escape(text), name);
}

// Breadth first from the start, so that most arrows are short.
std::vector<State> drawingOrder(const Draft& draft) {
  const Rules& rules = draft.rules;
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
    if (indexOf(order[next]) >= draft.multiRules.size()) continue;
    for (const MultiRule& rule : draft.multiRules[indexOf(order[next])]) visit(rule.next);
  }
  return order;
}

// The states wind through a grid. Each line of it is bent, so that an arrow seldom crosses a state.
void appendStates(std::string& text, const Draft& draft) {
  const Rules& rules = draft.rules;
  const std::vector<State> order = drawingOrder(draft);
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

std::string labelOf(const Alphabet& alphabet, std::string_view read, Symbol write, Move move,
                    std::size_t tape = 0) {
  return element("read", read, tape) +
         element("write", write == Imported::keep ? "~" : alphabet[indexOf(write)], tape) +
         element("move", std::string{letterOf(move)}, tape);
}

void appendArrow(std::string& text, std::size_t from, State to, const std::string& label) {
  poll();
  text += fmt::format("    <transition><from>{}</from><to>{}</to>{}</transition>\n", from,
                      indexOf(to), label);
}

void appendTransition(std::string& text, const Rules& rules, std::size_t from,
                      std::string_view read, const Transition& transition) {
  if (transition.fate == Fate::Halt) return;
  appendArrow(text, from, transition.next,
              labelOf(rules.alphabet, read, transition.write, transition.move));
}

// `~` is a wildcard only as long as no two transitions of the whole machine overlap.
bool canKeepWildcards(const Draft& draft, std::size_t from) {
  if (!draft.isDeterministic || from >= draft.multiRules.size()) return false;
  const auto hasLabel = [](const TapeAction& action) {
    return action.read.listed.size() == (action.read.isNegated ? 0 : 1);
  };
  Rivals rivals;
  for (const MultiRule& rule : draft.multiRules[from]) {
    if (!std::ranges::all_of(rule.tapes, hasLabel) || !rivals.of(rule.tapes).empty()) return false;
    rivals.add(rule.tapes);
  }
  return true;
}

// Tells whether the state has lost no wildcard.
bool appendMultiRules(std::string& text, const Draft& draft, std::size_t from) {
  const Alphabet& alphabet = draft.rules.alphabet;
  const bool keeps = canKeepWildcards(draft, from);
  for (const MultiRule& rule :
       keeps ? draft.multiRules[from] : spelledRules(draft, idAt<State>(from))) {
    std::string label;
    std::size_t tape = 0;
    for (const auto& [read, write, move] : rule.tapes) {
      label += labelOf(alphabet, read.isAny() ? "~" : alphabet[indexOf(read.listed.front())], write,
                       move, draft.tapeCount > 1 ? ++tape : 0);
    }
    appendArrow(text, from, rule.next, label);
  }
  return keeps || !hasWildcard(draft, idAt<State>(from));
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
  constexpr std::size_t mostTapes = 5;
  if (draft.tapeCount > mostTapes) {
    throw InputError(fmt::format("JFLAP has at most {} tapes, but this machine has {}", mostTapes,
                                 draft.tapeCount),
                     "add --plain");
  }
  Rules& rules = draft.rules;
  respellSymbols(draft, std::string(" ~!}") + jflap::blankName);
  rules.alphabet.front() = "";
  writeTapeByStates(draft, "JFLAP");
  respellStates(rules, [&](State state) { return rules[state].name; });

  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
      "<structure>\n  <type>turing</type>\n";
  if (draft.tapeCount > 1) text += fmt::format("  <tapes>{}</tapes>\n", draft.tapeCount);
  text += "  <automaton>\n";
  if (!rules.decides) draft.comments.emplace_back(decidesNothingComment);
  std::string note;
  for (const std::string& comment : draft.comments) note += (note.empty() ? "" : "\n") + comment;
  if (!note.empty())
    text += "    <note>" + element("text", note) + "<x>20.0</x><y>10.0</y></note>\n";
  appendStates(text, draft);
  bool allFit = true;
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    allFit =
        (draft.multiRules.empty() ? appendRow : appendMultiRules)(text, draft, state) && allFit;
  }
  if (!allFit) warnOfWildcards(draft, "JFLAP");
  return text + "  </automaton>\n</structure>\n";
}

}  // namespace ctchain::turing
