// Flattens a JFLAP diagram. A state of the table is a state as drawn, together with the building
// blocks that it is within and the values of the variables. Only those that can be reached are
// made.
#include <map>

#include "core/run/budget.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/read.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {
namespace {

using jflap::Arrow;
using jflap::Node;

constexpr std::size_t maxStates = 1'000'000;

struct Situation {
  /// The node at the top level, then the node within that, and so on.
  std::vector<std::size_t> path;
  std::map<Symbol, Symbol> variables;
  friend auto operator<=>(const Situation&, const Situation&) = default;
};

class Flattener {
 public:
  Flattener(const Source& source, jflap::Diagram diagram)
      : source_(source),
        diagram_(std::move(diagram)),
        rules_{.alphabet = diagram_.alphabet, .decides = true} {
    isRead_.resize(diagram_.alphabet.size());
    for (const jflap::Automaton& automaton : diagram_.automata) {
      for (const Node& node : automaton.nodes) {
        for (const Arrow& arrow : node.arrows) {
          for (const Symbol symbol : arrow.read) isRead_[indexOf(symbol)] = true;
        }
      }
    }
  }

  Rules flatten() && {
    rules_.start = stateOf({{diagram_.automata.front().initial}, {}});
    for (std::size_t state = 0; state < situations_.size(); ++state) {
      // JFLAP accepts as soon as it reaches a final state of the top level.
      if (!rules_.rows[state].accepting) fillRow(idAt<State>(state), *situations_[state]);
    }
    return std::move(rules_);
  }

 private:
  std::vector<const Node*> nodesOn(const std::vector<std::size_t>& path) const {
    std::vector<const Node*> nodes;
    nodes.reserve(path.size());
    for (const std::size_t index : path) {
      nodes.push_back(&diagram_.automata[nodes.empty() ? 0 : *nodes.back()->inner].nodes[index]);
    }
    return nodes;
  }

  State stateOf(Situation situation) {
    poll(situation.path.size() + situation.variables.size());
    const auto [entry, isNew] = states_.try_emplace(std::move(situation));
    if (!isNew) return entry->second;
    const Situation& added = entry->first;
    const Node& node = *nodesOn(added.path).back();
    size_ += 1 + (added.path.size() + 4 * added.variables.size()) / 8 + node.name.size() / 64;
    if (size_ > maxStates || states_.size() * rules_.alphabet.size() > maxTableEntries) {
      throw InputError(source_, {},
                       "with its building blocks and variables written out, this "
                       "machine has too many states");
    }
    entry->second = rules_.addState(node.name);
    rules_[entry->second].accepting = node.isFinal && added.path.size() == 1;
    situations_.push_back(&added);
    return entry->second;
  }

  // A step from a block is one from its initial state. If no arrow of a state matches, those of
  // the block around it are tried.
  void fillRow(State state, Situation from) {
    std::vector<const Node*> nodes = nodesOn(from.path);
    while (const auto inner = nodes.back()->inner) {
      from.path.push_back(diagram_.automata[*inner].initial);
      nodes.push_back(&diagram_.automata[*inner].nodes[from.path.back()]);
    }
    // One more than the alphabet stands for any other symbol.
    std::vector<bool> taken(rules_.alphabet.size() + 1);
    for (; !nodes.empty(); nodes.pop_back(), from.path.pop_back()) {
      for (const Arrow& arrow : nodes.back()->arrows) {
        const auto take = [&](Symbol scanned) {
          poll();
          if (taken[indexOf(scanned)]) return;
          taken[indexOf(scanned)] = true;
          const Transition transition = follow(arrow, from, scanned);
          if (indexOf(scanned) == rules_.alphabet.size()) {
            rules_[state].otherwise = transition;
          } else if (isRead_[indexOf(scanned)]) {
            rules_[state].rules.push_back({scanned, transition});
          }
        };
        if (!arrow.negated) {
          for (const Symbol scanned : arrow.read) take(scanned);
          continue;
        }
        for (std::size_t index = 0; index < taken.size(); ++index) {
          if (arrow.matches(idAt<Symbol>(index))) take(idAt<Symbol>(index));
        }
      }
    }
    for (std::size_t index = 0; taken.back() && index < taken.size(); ++index) {
      if (!taken[index]) rules_[state].rules.push_back({idAt<Symbol>(index), haltIn(state)});
    }
  }

  Transition follow(const Arrow& arrow, Situation next, Symbol scanned) {
    next.path.back() = arrow.to;
    if (arrow.binds) next.variables[*arrow.binds] = scanned;
    const auto variable = next.variables.find(arrow.write);
    const Symbol write = variable == next.variables.end() ? arrow.write : variable->second;
    return stepTo(stateOf(std::move(next)), write, arrow.move);
  }

  const Source& source_;
  jflap::Diagram diagram_;
  Rules rules_;
  /// A symbol that no arrow reads, such as a variable's name, needs no rules of its own.
  std::vector<bool> isRead_;
  std::map<Situation, State> states_;
  std::vector<const Situation*> situations_;
  std::size_t size_ = 0;
};

}  // namespace

Imported readJflap(const Source& source, Warnings& warnings) {
  return tabulate(Flattener(source, jflap::parseDiagram(source, warnings)).flatten(),
                  Format::Jflap);
}

}  // namespace ctchain::turing
