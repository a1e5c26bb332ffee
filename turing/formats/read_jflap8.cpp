// JFLAP 8's own schema. Symbols are literal, every transition that matches starts a branch, and a
// final state accepts only where no transition applies.
#include <fmt/core.h>

#include <unordered_map>

#include "core/run/budget.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/jflap_file.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing::jflap {
namespace {

std::string_view typeOf(Element structure) { return structure.attribute("type").value(); }

// The structures around it hold only its layout.
Element machineIn(const File& file) {
  Element structure = file.root();
  while (isAmong(typeOf(structure),
                 {"editor_panel", "transition_graph", "block_editor_panel", "block_graph"}) &&
         structure.child("structure")) {
    structure = structure.child("structure");
  }
  if (typeOf(structure).starts_with("block")) {
    file.fail(structure, "the building blocks of JFLAP 8 cannot be read", "draw it in JFLAP 7");
  }
  if (typeOf(structure) != "turing") file.failKind(structure, typeOf(structure));
  return structure;
}

class Reader {
 public:
  explicit Reader(const File& file) : file_(file), structure_(machineIn(file)) {}

  Multitape read(const ReadOptions& options) && {
    std::vector<std::string> names;
    for (const Element state : part("state_set").children("state")) {
      names.emplace_back(textOf(state, "name"));
      if (!states_.emplace(textOf(state, "id"), machine_.addState(names.back())).second) {
        file_.fail(state, "another state has the same id");
      }
    }
    for (const Element state : part("final_states").children("state")) {
      machine_[stateAt(state)].accepting = true;
    }
    const Element start = part("start_state").child("state");
    if (!start && !options.start) {
      file_.fail(structure_, "the machine has no initial state", "name one with --start");
    }
    machine_.start = options.start ? startNamed(*options.start, names) : stateAt(start);
    for (const Element transition : part("transition_set").children("transition")) add(transition);
    return std::move(machine_);
  }

 private:
  Element part(const char* type) const {
    return structure_.find_child_by_attribute("structure", "type", type);
  }

  std::string ownBlank() const {
    const Element value = part("blank_symbol").child("value");
    return value ? file_.symbolName(value, value.child_value()) : blankName;
  }

  Element required(Element parent, const std::string& name) const {
    const Element child = parent.child(name.c_str());
    if (!child) file_.fail(parent, fmt::format("this transition has no <{}>", name));
    return child;
  }

  State stateAt(Element mention) const {
    const auto found = states_.find(textOf(mention, "id"));
    if (found == states_.end()) file_.fail(mention, "no state has this id");
    return found->second;
  }

  void add(Element transition) {
    poll(machine_.tapeCount);
    if (transition.child(fmt::format("read{}", machine_.tapeCount).c_str())) {
      file_.fail(transition, "this transition reads more tapes than the machine has");
    }
    MultiRule rule{.next = stateAt(required(transition, "to"))};
    for (std::size_t tape = 0; tape < machine_.tapeCount; ++tape) {
      const auto child = [&](const char* name) {
        return required(transition, fmt::format("{}{}", name, tape));
      };
      const auto symbol = [&](Element where) {
        return symbols_[file_.symbolName(where, where.child_value())];
      };
      const Element move = child("move");
      rule.tapes.push_back({SymbolSet::of({symbol(child("read"))}), symbol(child("write")),
                            file_.moveNamed(move, trimmed(move.child_value()))});
    }
    machine_[stateAt(required(transition, "from"))].rules.push_back(std::move(rule));
  }

  const File& file_;
  Element structure_;
  Multitape machine_{{.format = Format::Jflap, .decides = true},
                     alphabetWithBlank(ownBlank()),
                     file_.tapesIn(structure_)};
  SymbolIndex symbols_{machine_.alphabet};
  std::unordered_map<std::string_view, State> states_;
};

}  // namespace

Multitape readVersion8(const File& file, const ReadOptions& options) {
  return Reader(file).read(options);
}

}  // namespace ctchain::turing::jflap
