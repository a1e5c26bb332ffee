#include "turing/formats/state_diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/run/budget.hpp"
#include "turing/model/alphabet.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::turing {
namespace {

/// For each next state, a line for each rule.
using Labels = std::map<State, std::string>;

void addLine(std::string& label, const std::string& line) {
  poll();
  label += label.empty() ? line : "\n" + line;
}

figure::Node nodeOf(const std::string& name, bool isFinal, const Labels& labels) {
  figure::Node node{isFinal ? figure::Shape::FinalState : figure::Shape::State, name};
  for (const auto& [next, label] : labels) node.edges.push_back({indexOf(next), label});
  return node;
}

std::string spellAction(const Alphabet& alphabet, std::string_view read, Symbol write, Move move) {
  const bool writes = write != Imported::keep && alphabet[indexOf(write)] != read;
  return fmt::format("{} → {}{}", read, writes ? alphabet[indexOf(write)] + ", " : "",
                     letterOf(move));
}

Labels labelsOf(const Alphabet& alphabet, const Row& row) {
  Labels labels;
  const auto add = [&](std::string_view read, const Transition& step) {
    if (step.fate != Fate::Halt)
      addLine(labels[step.next], spellAction(alphabet, read, step.write, step.move));
  };
  std::string halting;
  for (const Rule& rule : row.rules) {
    const std::string& name = alphabet[indexOf(rule.read)];
    add(name, rule.transition);
    if (rule.transition.fate == Fate::Halt) halting += (halting.empty() ? " but " : ", ") + name;
  }
  add((row.rules.empty() ? "any" : "other") + halting, row.otherwise);
  return labels;
}

std::string spellSet(const Alphabet& alphabet, const SymbolSet& set) {
  std::string listed;
  for (const Symbol symbol : set.listed)
    listed += (listed.empty() ? "" : ", ") + alphabet[indexOf(symbol)];
  return set.isAny() ? "any" : set.isNegated ? "any but " + listed : listed;
}

// Empty if the order of the rules makes no difference.
std::set<std::uint32_t> ranksOf(const MultiRow& row) {
  std::set<std::uint32_t> ranks;
  bool matter = false;
  for (const MultiRule& rule : row.rules) {
    poll(row.rules.size());
    ranks.insert(rule.rank);
    matter = matter || std::ranges::any_of(row.rules, [&](const MultiRule& other) {
               return other.rank < rule.rank && overlap(rule, other);
             });
  }
  if (!matter) ranks.clear();
  return ranks;
}

Labels labelsOf(const Alphabet& alphabet, const MultiRow& row) {
  const std::set<std::uint32_t> ranks = ranksOf(row);
  Labels labels;
  for (const MultiRule& rule : row.rules) {
    std::string line;
    if (!ranks.empty())
      line = fmt::format("({}) ", std::distance(ranks.begin(), ranks.find(rule.rank)) + 1);
    for (const TapeAction& action : rule.tapes) {
      if (&action != rule.tapes.data()) line += " | ";
      line += spellAction(alphabet, spellSet(alphabet, action.read), action.write, action.move);
    }
    addLine(labels[rule.next], line);
  }
  return labels;
}

// Also gives the symbols the names that the arrows show.
figure::Figure beginDiagram(State start, Alphabet& alphabet, const std::optional<Tape>& tape) {
  for (std::string& name : alphabet) {
    if (!isSymbolName(name)) name = codeName(name);
  }
  figure::Figure diagram{.start = indexOf(start)};
  if (tape) diagram.caption = "tape: " + printAroundHead(*tape, alphabet);
  alphabet.front() = "␣";
  return diagram;
}

// A reader may have added a last state in which missing rules end, and no arrow shows those.
void dropUnusedHalt(figure::Figure& diagram) {
  const std::size_t last = diagram.nodes.size() - 1;
  const auto leadsThere = [&](const figure::Node& node) {
    return std::ranges::count(node.edges, last, &figure::Edge::to) > 0;
  };
  if (diagram.start != last && diagram.nodes[last].text.starts_with("halt") &&
      diagram.nodes[last].edges.empty() && std::ranges::none_of(diagram.nodes, leadsThere))
    diagram.nodes.pop_back();
}

}  // namespace

figure::Figure stateDiagram(Draft draft) {
  Rules& rules = draft.rules;
  figure::Figure diagram = beginDiagram(rules.start, rules.alphabet, draft.tape);
  diagram.comments = draft.comments;
  for (const Row& row : rules.rows)
    diagram.nodes.push_back(nodeOf(row.name, row.accepting, labelsOf(rules.alphabet, row)));
  dropUnusedHalt(diagram);
  return diagram;
}

figure::Figure stateDiagram(Multitape machine, const std::optional<Tape>& tape) {
  figure::Figure diagram = beginDiagram(machine.start, machine.alphabet, tape);
  if (machine.oneWayTapes > 0)
    addLine(diagram.caption, fmt::format("one-way tapes: {}", machine.oneWayTapes));
  for (const MultiRow& row : machine.rows)
    diagram.nodes.push_back(nodeOf(row.name, row.accepting, labelsOf(machine.alphabet, row)));
  return diagram;
}

}  // namespace ctchain::turing
