#include "turing/formats/jflap_diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/jflap_file.hpp"
#include "turing/formats/reading.hpp"
#include "turing/formats/rivals.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing::jflap {
namespace {

constexpr std::size_t maxBlockDepth = 100;

bool isState(Element element) {
  return element.name() == std::string_view("state") || element.name() == std::string_view("block");
}

bool hasStates(Element element) { return element.child("state") || element.child("block"); }

Element automatonIn(Element element) {
  if (const Element wrapper = element.child("structure")) element = wrapper;
  const Element wrapper = element.child("automaton");
  return wrapper ? wrapper : element;
}

/// The arrows that leave one state, as they were written.
struct Exits {
  Rivals rivals;
  std::vector<Element> elements;
};

// A missing element stands for its default. Of two for one tape, the later counts.
Element childFor(Element transition, const char* name, std::size_t tape) {
  Element found;
  for (const Element child : transition.children(name)) {
    if (child.attribute("tape").as_ullong(1) == tape + 1) found = child;
  }
  return found;
}

class Parser {
 public:
  Parser(const File& file, const ReadOptions& options, Warnings& warnings)
      : file_(file), options_(options), warnings_(warnings) {}

  Diagram parse() && {
    const Element root = file_.root();
    const std::string_view type = textOf(root, "type");
    if (type != "turing" && type != "turingbb") {
      file_.failKind(root.child("type") ? root.child("type") : root, type);
    }
    diagram_.tapeCount = file_.tapesIn(root.child("tapes") ? root : automatonIn(root));
    automaton(automatonIn(root), 0);
    if (clash_ && shorthand_) {
      warnAt(shorthand_,
             fmt::format("this is taken for what it says, but JFLAP 7.1 knows no wildcards, "
                         "variables or blocks in a machine that is nondeterministic, as this one "
                         "is on line {}",
                         file_.lineOf(clash_)));
    }
    diagram_.branches = clash_ || options_.nondeterministic;
    return std::move(diagram_);
  }

 private:
  [[noreturn]] void fail(Element element, std::string message) const {
    file_.fail(element, std::move(message));
  }

  void warnAt(Element element, std::string message) {
    warn(warnings_, file_.source(), spanOf(element), std::move(message));
  }

  std::size_t automaton(Element element, std::size_t depth) {
    const std::size_t index = diagram_.automata.size();
    diagram_.automata.emplace_back();
    Automaton built;
    std::unordered_map<std::string_view, std::size_t> ids;
    const auto states =
        static_cast<std::size_t>(std::count_if(element.begin(), element.end(), isState));
    requireMemory(states * sizeof(Node));
    built.nodes.reserve(states);
    std::optional<std::size_t> initial;
    for (const Element state : element.children()) {
      poll();
      if (!isState(state)) continue;
      const std::string_view id = trimmed(state.attribute("id").value());
      if (id.empty()) fail(state, "this state has no id");
      if (!ids.emplace(id, built.nodes.size()).second) {
        fail(state, fmt::format("two states have the id {}", shorten(id)));
      }
      if (state.child("initial")) initial = built.nodes.size();
      const std::string name = state.attribute("name").value();
      built.nodes.push_back({name.empty() ? "q" + std::string(id) : name,
                             !state.child("final").empty(), blockIn(state, depth)});
    }
    if (depth == 0 && options_.start) {
      std::vector<std::string> names;
      names.reserve(states);
      for (const Node& node : built.nodes) names.push_back(node.name);
      initial = indexOf(startNamed(*options_.start, names));
    }
    if (!initial) {
      fail(element, depth == 0 ? "the machine has no initial state"
                               : "this building block has no initial state");
    }
    built.initial = *initial;
    addArrows(element, ids, depth, built);
    diagram_.automata[index] = std::move(built);
    return index;
  }

  // A block's tag names an element beside it, or beside a block that it is in.
  std::optional<std::size_t> blockIn(Element state, std::size_t depth) {
    const std::string_view tag = textOf(state, "tag");
    if (tag.empty()) return std::nullopt;
    Element holder;
    for (Element scope = state.parent(); scope && !holder; scope = scope.parent()) {
      holder = childNamed(scope, tag);
    }
    if (!holder)
      fail(state, fmt::format("the building block <{}> is not in the file", shorten(tag)));
    const auto [entry, isNew] = blocks_.try_emplace(holder);
    if (!isNew && entry->second.isOpen) fail(state, "this building block holds itself");
    if (isNew && hasStates(automatonIn(holder))) {
      if (depth == maxBlockDepth) fail(state, "the building blocks are nested too deeply");
      entry->second.isOpen = true;
      if (!shorthand_) shorthand_ = state;
      entry->second = {automaton(automatonIn(holder), depth + 1), false};
    }
    return entry->second.automaton;
  }

  Element childNamed(Element parent, std::string_view name) {
    const auto [entry, isNew] = children_.try_emplace(parent);
    if (isNew) {
      for (const Element child : parent.children()) {
        poll();
        entry->second.emplace(child.name(), child);
      }
    }
    const auto found = entry->second.find(name);
    return found == entry->second.end() ? Element() : found->second;
  }

  void addArrows(Element element, const std::unordered_map<std::string_view, std::size_t>& ids,
                 std::size_t depth, Automaton& built) {
    std::unordered_map<std::size_t, Exits> exits;
    for (const Element transition : element.children("transition")) {
      poll();
      const auto end = [&](const char* which) {
        const auto found = ids.find(textOf(transition, which));
        if (found != ids.end()) return found->second;
        fail(transition, fmt::format("the <{}> of this transition names no state", which));
      };
      const std::size_t from = end("from");
      Arrow arrow = labelOf(transition);
      arrow.to = end("to");
      addArrow(transition, std::move(arrow), depth, exits[from], built.nodes[from]);
    }
  }

  void addArrow(Element transition, Arrow arrow, std::size_t depth, Exits& exits, Node& node) {
    const std::vector<std::size_t> rivals = exits.rivals.of(arrow.tapes);
    if (std::ranges::any_of(rivals,
                            [&](std::size_t rival) { return node.arrows[rival] == arrow; })) {
      return warnAt(transition, "this duplicate transition is skipped");
    }
    const auto clashes = [&](std::size_t rival) {
      return diagram_.tapeCount > 1 || areSeenToClash(transition.child_value("read"),
                                                      exits.elements[rival].child_value("read"));
    };
    if (depth == 0 && std::ranges::any_of(rivals, clashes)) {
      if (!clash_) clash_ = transition;
    } else if (!rivals.empty() && (depth > 0 || !options_.nondeterministic)) {
      warnAt(transition,
             fmt::format("in state {}, this transition and the one on line {} can read the same "
                         "symbol, which JFLAP does not take for a choice",
                         shorten(node.name), file_.lineOf(exits.elements[rivals.front()])));
    }
    node.hasRivals = node.hasRivals || !rivals.empty();
    exits.rivals.add(arrow.tapes);
    exits.elements.push_back(transition);
    node.arrows.push_back(std::move(arrow));
  }

  // For two labels that overlap. JFLAP compares their text, and does not look into lists.
  static bool areSeenToClash(std::string_view first, std::string_view second) {
    if (first == second || first == "~" || second == "~") return true;
    if (!first.starts_with('!')) std::swap(first, second);
    return first.starts_with('!') &&
           (second.starts_with('!') || second.empty() || first.find(second) == first.npos);
  }

  Symbol symbol(Element transition, std::string_view text) {
    return text.empty() ? blank : symbols_[file_.symbolName(transition, text)];
  }

  // JFLAP takes just the first character of what follows `!`, and of any label for several tapes.
  Symbol firstSymbol(Element transition, std::string_view text, std::string_view label) {
    const std::string_view first = text.substr(0, text.empty() ? 0 : characterLength(text, 0));
    if (!label.starts_with('!') || (first == text && text != label)) {
      return symbol(transition, text);
    }
    warnAt(transition, text == label
                           ? fmt::format("with several tapes, JFLAP has no negation, so '{}' reads "
                                         "the symbol !",
                                         shorten(label))
                           : fmt::format("'{}' excludes only {}", shorten(label), first));
    return symbol(transition, first);
  }

  SymbolSet readBy(Element transition, std::string_view label, Arrow& arrow) {
    if (label == "~") return {};
    if (diagram_.tapeCount > 1) return SymbolSet::of({firstSymbol(transition, label, label)});
    if (const std::size_t brace = label.find('}'); brace != label.npos && label.size() > 1) {
      arrow.binds = symbol(transition, label.substr(brace + 1));
      std::vector<Symbol> listed;
      for (const std::string_view name : splitAt(label.substr(0, brace), ',', SIZE_MAX)) {
        poll();
        listed.push_back(symbol(transition, name));
      }
      return SymbolSet::of(std::move(listed));
    }
    if (!label.starts_with('!')) return SymbolSet::of({symbol(transition, label)});
    return SymbolSet::allBut({firstSymbol(transition, label.substr(1), label)});
  }

  Arrow labelOf(Element transition) {
    for (const Element child : transition.children()) {
      const std::uint64_t tape = child.attribute("tape").as_ullong(1);
      if (tape >= 1 && tape <= diagram_.tapeCount) continue;
      fail(child,
           fmt::format("the machine has no tape {}, as <tapes> is {}", tape, diagram_.tapeCount));
    }
    Arrow arrow;
    for (std::size_t tape = 0; tape < diagram_.tapeCount; ++tape) {
      const auto part = [&](const char* name) -> std::string_view {
        return childFor(transition, name, tape).child_value();
      };
      TapeAction action{readBy(transition, part("read"), arrow)};
      if (!transition.attribute("block").as_bool()) {
        if (part("write") != "~") action.write = symbol(transition, part("write"));
        const std::string_view move = trimmed(part("move"));
        action.move = move.empty() ? Move::Right : file_.moveNamed(transition, move);
      }
      const bool isShorthand =
          action.read.isNegated || arrow.binds || action.write == Imported::keep;
      if (isShorthand && !shorthand_) shorthand_ = transition;
      arrow.tapes.push_back(std::move(action));
    }
    return arrow;
  }

  struct BlockEntry {
    std::optional<std::size_t> automaton;
    bool isOpen = false;
  };

  const File& file_;
  const ReadOptions& options_;
  Warnings& warnings_;
  /// The first sign of nondeterminism, and the first thing that JFLAP would then misread.
  Element clash_;
  Element shorthand_;
  Diagram diagram_;
  SymbolIndex symbols_{diagram_.alphabet};
  std::map<Element, BlockEntry> blocks_;
  std::map<Element, std::unordered_map<std::string_view, Element>> children_;
};

}  // namespace

Diagram parseDiagram(const File& file, const ReadOptions& options, Warnings& warnings) {
  return Parser(file, options, warnings).parse();
}

}  // namespace ctchain::turing::jflap
