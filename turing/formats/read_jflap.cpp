// Flattens a JFLAP diagram. A state of the machine is a state as drawn, together with the building
// blocks that it is within and the values of the variables. Only those that can be reached are
// made.
#include <map>

#include "core/run/budget.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/jflap_file.hpp"
#include "turing/formats/read.hpp"

namespace ctchain::turing {
namespace {

using jflap::Arrow;
using jflap::Node;

constexpr std::size_t maxStates = 1'000'000;

struct Situation {
  /// The node at the top level, then the node within that, and so on.
  std::vector<std::size_t> path;
  std::map<Symbol, Symbol> variables;
  friend bool operator<(const Situation& one, const Situation& other) {
    return one.path != other.path ? one.path < other.path : one.variables < other.variables;
  }
};

class Flattener {
 public:
  Flattener(const Source& source, jflap::Diagram diagram)
      : source_(source),
        diagram_(std::move(diagram)),
        machine_{
            {.format = Format::Jflap, .decides = true}, diagram_.alphabet, diagram_.tapeCount} {}

  Multitape flatten() && {
    machine_.start = stateOf({{diagram_.automata.front().initial}, {}});
    for (std::size_t state = 0; state < situations_.size(); ++state) {
      // JFLAP accepts as soon as it reaches a final state of the top level.
      if (!machine_.rows[state].accepting) fillRow(idAt<State>(state), *situations_[state]);
    }
    return std::move(machine_);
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
    if (size_ > maxStates || states_.size() * machine_.alphabet.size() > maxTableEntries) {
      throw InputError(source_, {},
                       "with its building blocks and variables written out, this "
                       "machine has too many states");
    }
    entry->second = machine_.addState(node.name);
    machine_[entry->second].accepting = node.isFinal && added.path.size() == 1;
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
    std::uint32_t rank = 0;
    for (; !nodes.empty(); nodes.pop_back(), from.path.pop_back(), ++rank) {
      const bool takesFirst = nodes.back()->hasRivals && (nodes.size() > 1 || !diagram_.branches);
      for (const Arrow& arrow : nodes.back()->arrows) {
        follow(state, arrow, from, rank);
        if (takesFirst) ++rank;
      }
    }
  }

  // An arrow that sets a variable becomes a rule for each value.
  void follow(State state, const Arrow& arrow, Situation next, std::uint32_t rank) {
    next.path.back() = arrow.to;
    const auto add = [&](std::vector<TapeAction> tapes) {
      const auto variable = next.variables.find(tapes.front().write);
      if (variable != next.variables.end()) tapes.front().write = variable->second;
      const State to = stateOf(next);
      machine_[state].rules.push_back({std::move(tapes), to, rank});
    };
    if (!arrow.binds) return add(arrow.tapes);
    const TapeAction& action = arrow.tapes.front();
    for (const Symbol scanned : action.read.listed) {
      next.variables[*arrow.binds] = scanned;
      add({{SymbolSet::of({scanned}), action.write, action.move}});
    }
  }

  const Source& source_;
  jflap::Diagram diagram_;
  Multitape machine_;
  std::map<Situation, State> states_;
  std::vector<const Situation*> situations_;
  std::size_t size_ = 0;
};

}  // namespace

Multitape readJflap(const Source& source, const ReadOptions& options, Warnings& warnings) {
  const jflap::File file(source);
  if (file.root().attribute("type")) return readVersion8(file, options);
  return Flattener(source, parseDiagram(file, options, warnings)).flatten();
}

}  // namespace ctchain::turing
