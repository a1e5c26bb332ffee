#include "turing/formats/jflap_diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/accents.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing::jflap {
namespace {

using Element = pugi::xml_node;

constexpr std::size_t maxBlockDepth = 100;

std::string_view trimmed(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  return text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
}

std::string_view textOf(Element parent, const char* child) {
  return trimmed(parent.child_value(child));
}

bool isState(Element element) {
  return element.name() == std::string_view("state") || element.name() == std::string_view("block");
}

bool hasStates(Element element) { return element.child("state") || element.child("block"); }

Element automatonIn(Element element) {
  if (const Element wrapper = element.child("structure")) element = wrapper;
  const Element wrapper = element.child("automaton");
  return wrapper ? wrapper : element;
}

// pugixml builds its whole tree in one call, which no budget can end. This is the most that it
// takes: a copy of the text, and a record for each tag, each text between tags and each attribute.
std::uint64_t bytesOfTree(std::string_view xml) {
  constexpr std::uint64_t nodeBytes = 8 * sizeof(void*);
  constexpr std::uint64_t attributeBytes = 5 * sizeof(void*);
  std::uint64_t bytes = xml.size() + attributeBytes * std::ranges::count(xml, '=');
  for (std::size_t tag = xml.find('<'); tag != xml.npos; tag = xml.find('<')) {
    poll();
    std::string_view text = xml.substr(0, tag);
    text.remove_prefix(std::min(text.find('>'), tag));  // it keeps the `>` of the tag before
    xml.remove_prefix(tag + 1);
    // Blanks before a tag that opens are not kept.
    const bool closes = xml.starts_with('/');
    if ((closes ? text : trimmed(text)).size() > 1) bytes += nodeBytes;
    if (!closes) bytes += nodeBytes;
  }
  return bytes;
}

/// The arrows that leave one state, kept so that a rival to a new one is found at once.
struct Exits {
  std::unordered_map<std::string, std::size_t> byLabel;
  std::unordered_map<Symbol, std::size_t> bySymbol;
  std::optional<std::size_t> negated;
  std::vector<Element> elements;
};

class Parser {
 public:
  Parser(const Source& source, Warnings& warnings) : source_(source), warnings_(warnings) {}

  Diagram parse() && {
    requireMemory(std::min<std::uint64_t>(bytesOfTree(source_.text()), SIZE_MAX));
    // pugixml expands no entities of a document's own, and opens no other file.
    const pugi::xml_parse_result result = document_.load_buffer(
        source_.text().data(), source_.text().size(),
        pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      const auto at = static_cast<std::uint32_t>(result.offset);
      throw InputError(source_, {at, at}, fmt::format("bad XML: {}", result.description()));
    }
    const Element root = document_.document_element();
    checkKind(root);
    automaton(automatonIn(root), 0);
    return std::move(diagram_);
  }

 private:
  Span spanOf(Element element) const {
    const auto at = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0));
    return {at, at};
  }

  [[noreturn]] void fail(Element element, std::string message, std::string hint = {}) const {
    throw InputError(source_, spanOf(element), std::move(message), std::move(hint));
  }

  void checkKind(Element root) const {
    for (const Element node : document_.children()) {
      if (node.type() == pugi::node_doctype &&
          std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
        fail(node, "this file declares XML entities, which JFLAP never writes and we do not read");
      }
    }
    if (root.name() != std::string_view("structure")) {
      fail(root, "this XML is not a JFLAP file, which begins with <structure>");
    }
    if (root.attribute("type")) {
      fail(root, "this file is from JFLAP 8, whose format is not supported", "draw it in JFLAP 7");
    }
    const std::string_view type = textOf(root, "type");
    if (type != "turing" && type != "turingbb") {
      fail(root.child("type") ? root.child("type") : root,
           fmt::format("this JFLAP file holds a '{}', not a Turing machine", shorten(type)));
    }
    for (const Element tapes : {root.child("tapes"), automatonIn(root).child("tapes")}) {
      if (const std::string_view count = trimmed(tapes.child_value()); tapes && count != "1") {
        fail(tapes, fmt::format("this machine has {} tapes, but only one tape is supported",
                                shorten(count)));
      }
    }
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
    for (Node& node : built.nodes) {
      moveToFront(node.arrows,
                  [](const Arrow& arrow) { return !arrow.negated || arrow.read.empty(); });
    }
  }

  // JFLAP refuses a machine whose top level it sees to be nondeterministic. It does not look into
  // blocks or lists of symbols, and there the first transition that matches is taken.
  void addArrow(Element transition, Arrow arrow, std::size_t depth, Exits& exits, Node& node) {
    const std::size_t index = node.arrows.size();
    const auto [same, isNew] = exits.byLabel.emplace(transition.child_value("read"), index);
    std::optional<std::size_t> rival;
    if (!isNew) rival = same->second;
    if (rival && node.arrows[*rival] == arrow) {
      return warn(warnings_, source_, spanOf(transition), "this duplicate transition is skipped");
    }
    if (!rival) rival = rivalOf(arrow, exits, node);
    if (rival) {
      const std::string both = fmt::format(
          "in state {}, this transition and the one on line {} can read the same symbol",
          shorten(node.name), source_.lineAt(spanOf(exits.elements[*rival]).begin));
      if (depth == 0 && (!isNew || arrow.negated || node.arrows[*rival].negated)) {
        fail(transition, "the machine is nondeterministic: " + both,
             "only deterministic machines are supported");
      }
      warn(warnings_, source_, spanOf(transition), both + "; only one is taken");
    }
    if (arrow.negated) exits.negated = index;
    for (const Symbol symbol : arrow.read) {
      if (!arrow.negated) exits.bySymbol.emplace(symbol, index);
    }
    exits.elements.push_back(transition);
    node.arrows.push_back(std::move(arrow));
  }

  static std::optional<std::size_t> rivalOf(const Arrow& arrow, const Exits& exits,
                                            const Node& node) {
    if (arrow.negated) {
      for (const auto& [symbol, index] : exits.bySymbol) {
        if (arrow.matches(symbol)) return index;
      }
      return exits.negated;
    }
    for (const Symbol symbol : arrow.read) {
      if (exits.negated && node.arrows[*exits.negated].matches(symbol)) return exits.negated;
      if (const auto found = exits.bySymbol.find(symbol); found != exits.bySymbol.end()) {
        return found->second;
      }
    }
    return std::nullopt;
  }

  Symbol symbol(Element transition, std::string_view text) {
    // An accent may have been written as a character reference.
    const std::string name = withComposedAccents(std::string(text));
    if (name.empty()) return blank;
    if (isOneCharacter(name)) return symbols_[name];
    fail(transition, fmt::format("'{}' is not one symbol", shorten(name)));
  }

  Arrow labelOf(Element transition) {
    if (transition.child("read").next_sibling("read")) {
      fail(transition, "this transition reads several tapes, but only one tape is supported");
    }
    Arrow arrow{.write = Imported::keep, .move = Move::Stay};
    std::string_view read = transition.child_value("read");
    if (const std::size_t brace = read.find('}'); brace != read.npos && read.size() > 1) {
      arrow.binds = symbol(transition, read.substr(brace + 1));
      read = read.substr(0, brace);
      for (std::size_t comma = read.find(','); comma != read.npos; comma = read.find(',')) {
        poll();
        arrow.read.push_back(symbol(transition, read.substr(0, comma)));
        read.remove_prefix(comma + 1);
      }
    } else {
      arrow.negated = read == "~" || read.starts_with('!');
    }
    if (read != "~" || arrow.binds) {
      arrow.read.push_back(symbol(transition, read.substr(arrow.negated ? 1 : 0)));
    }
    if (transition.attribute("block").as_bool()) return arrow;

    const std::string_view write = transition.child_value("write");
    if (write != "~") arrow.write = symbol(transition, write);
    const std::string_view move = textOf(transition, "move");
    if (move != "L" && move != "R" && move != "S" && !move.empty()) {
      fail(transition, fmt::format("the move '{}' is not L, R or S", shorten(move)));
    }
    arrow.move = move == "L" ? Move::Left : move == "S" ? Move::Stay : Move::Right;
    return arrow;
  }

  struct BlockEntry {
    std::optional<std::size_t> automaton;
    bool isOpen = false;
  };

  const Source& source_;
  Warnings& warnings_;
  pugi::xml_document document_;
  Diagram diagram_;
  SymbolIndex symbols_{diagram_.alphabet};
  std::map<Element, BlockEntry> blocks_;
  std::map<Element, std::unordered_map<std::string_view, Element>> children_;
};

}  // namespace

bool Arrow::matches(Symbol scanned) const {
  return (std::find(read.begin(), read.end(), scanned) != read.end()) != negated;
}

Diagram parseDiagram(const Source& source, Warnings& warnings) {
  return Parser(source, warnings).parse();
}

}  // namespace ctchain::turing::jflap
