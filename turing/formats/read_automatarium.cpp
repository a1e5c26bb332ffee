// Automatarium's JSON. Every transition that matches starts a branch, and a final state accepts at
// once.
#include <fmt/core.h>

#include <map>

#include "core/json/json.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

constexpr std::string_view rangeOrder =
    "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

std::string_view textOr(std::optional<JsonValue> object, std::string_view key,
                        std::string_view otherwise) {
  const std::optional<JsonValue> member = object ? object->find(key) : std::nullopt;
  return member && member->isString() ? member->string() : otherwise;
}

class AutomatariumReader {
 public:
  Multitape read(JsonValue project, const ReadOptions& options) && {
    const JsonValue type = project["projectType"];
    if (type.string() != "TM") {
      type.fail(fmt::format("this Automatarium file holds a '{}', not a Turing machine",
                            shorten(type.string())));
    }
    const std::string_view prefix = textOr(project.find("config"), "statePrefix", "q");
    std::vector<std::string> names;
    for (const JsonValue state : project["states"].elements()) {
      const std::int64_t id = state["id"].integer();
      std::string name(textOr(state, "name", ""));
      names.push_back(name.empty() ? fmt::format("{}{}", prefix, id) : name);
      const State added = machine_.addState(names.back());
      if (!states_.emplace(id, added).second) state.fail("two states have this id");
      const std::optional<JsonValue> isFinal = state.find("isFinal");
      machine_[added].accepting = isFinal && isFinal->boolean();
    }
    machine_.start = options.start ? startNamed(*options.start, names) : initialState(project);
    for (const JsonValue transition : project["transitions"].elements()) add(transition);
    return std::move(machine_);
  }

 private:
  State initialState(JsonValue project) const {
    const std::optional<JsonValue> initial = project.find("initialState");
    if (initial && !initial->isNull()) return state(*initial);
    initial.value_or(project).fail("the machine has no initial state", "name one with --start");
  }

  State state(JsonValue id) const {
    const auto found = states_.find(id.integer());
    if (found == states_.end()) id.fail("no state has this id");
    return found->second;
  }

  Symbol symbol(std::string_view name, JsonValue where) {
    if (name.empty()) return blank;
    if (!isOneCharacter(name)) where.fail(fmt::format("'{}' is not one symbol", shorten(name)));
    return symbols_[name];
  }

  // Characters and ranges such as `[0-9]`.
  std::vector<Symbol> symbolsIn(std::string_view text, JsonValue where) {
    std::vector<Symbol> listed;
    while (!text.empty()) {
      poll();
      if (text.size() >= 5 && text[0] == '[' && text[2] == '-' && text[4] == ']') {
        const std::size_t last = rangeOrder.find(text[3]);
        std::size_t at = rangeOrder.find(text[1]);
        if (last == text.npos || at > last) where.fail("this range holds no symbol");
        for (; at <= last; ++at) listed.push_back(symbols_[rangeOrder.substr(at, 1)]);
        text.remove_prefix(5);
        continue;
      }
      const std::string_view name = text.substr(0, characterLength(text, 0));
      if (name != " ") listed.push_back(symbol(name, where));
      text.remove_prefix(name.size());
    }
    return listed;
  }

  // `!xy`, `!(x&y)` and `![a-c]` match all else.
  SymbolSet readBy(JsonValue label) {
    std::string text(label.string());
    const std::size_t mark = text.find('!');
    if (mark == text.npos || mark + 1 == text.size()) {
      const std::vector<Symbol> listed = symbolsIn(text, label);
      return SymbolSet::of(listed.empty() ? std::vector{blank} : listed);
    }
    if (text.rfind('!') != 0) label.fail("cannot tell what this label excludes");
    text.erase(0, 1);
    if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) {
      text = text.substr(1, text.size() - 2);
      std::erase(text, '&');
    }
    return SymbolSet::allBut(symbolsIn(text, label));
  }

  void add(JsonValue transition) {
    poll();
    const JsonValue write = transition["write"];
    const JsonValue direction = transition["direction"];
    const std::optional<Move> move = moveOfLetter(direction.string());
    if (!move) direction.fail("the direction is not L, R or S");
    MultiRule rule{{{readBy(transition["read"]), symbol(write.string(), write), *move}},
                   state(transition["to"])};
    MultiRow& row = machine_[state(transition["from"])];
    if (!row.accepting) row.rules.push_back(std::move(rule));
  }

  Multitape machine_{{.format = Format::Automatarium, .decides = true}, alphabetWithBlank("□")};
  SymbolIndex symbols_{machine_.alphabet};
  std::map<std::int64_t, State> states_;
};

}  // namespace

Multitape readAutomatarium(const Source& source, const ReadOptions& options) {
  const JsonDocument document(source);
  return AutomatariumReader().read(document.root(), options);
}

}  // namespace ctchain::turing
