#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/reading.hpp"
#include "turing/formats/yaml_tree.hpp"
#include "turing/formats/yaml_typography.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

using Kind = YamlNode::Kind;

// As `next`, the state that the instruction is in.
constexpr State sameState{UINT32_MAX};

struct Entry {
  std::string key;
  const YamlNode* keyNode;
  const YamlNode* value;
};

const YamlNode* find(const std::vector<Entry>& entries, std::string_view key) {
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& entry) { return entry.key == key; });
  return found == entries.end() || found->value->kind == Kind::Null ? nullptr : found->value;
}

// The site splits a key at its commas, and reads two empty parts in a row as a comma.
std::vector<std::string_view> symbolsIn(std::string_view key) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::string_view part = key.substr(0, key.find(','));
    if (part.empty() && !parts.empty() && parts.back().empty()) {
      parts.back() = ",";
    } else {
      parts.push_back(part);
    }
    if (part.size() == key.size()) return parts;
    key.remove_prefix(part.size() + 1);
  }
}

// Unquoted digits are a number to the site. Empty if that number is spelt as they are.
std::string asTheSiteReads(std::string_view input) {
  constexpr std::size_t exactDigits = 15;
  if (input.empty() || !isDigit(input[0]) || input.find_first_not_of("0123456789_") != input.npos) {
    return "";
  }
  std::string digits(input);
  std::erase(digits, '_');
  const bool isOctal = input[0] == '0';
  if (isOctal && input.find_first_of("89") != input.npos) return "";
  if (digits.size() > exactDigits + 1) return "a number, which may lose digits";
  const std::string number = std::to_string(std::stoull(digits, nullptr, isOctal ? 8 : 10));
  return number == "0" ? "no input" : number == input ? "" : "the number " + number;
}

class YamlReader {
 public:
  YamlReader(const Source& source, Warnings& warnings)
      : source_(withoutTypography(source, warnings)),
        warnings_(warnings),
        nodes_(parseYaml(source_)) {}

  Imported read(bool mayBeExport) {
    const std::vector<Entry> top = entriesOf(nodes_.front(), "a machine");
    if (const YamlNode* code = find(top, "source code"); code && mayBeExport) {
      return YamlReader(sourceIn(*code), warnings_).read(false);
    }
    const std::string blankName = character(required(top, "blank", "blank: ' '"), "the blank");
    rules_.alphabet = alphabetWithBlank(blankName);
    symbols_.emplace(rules_.alphabet);

    const auto table = entriesOf(required(top, "table", "table:"), "the table");
    for (const Entry& row : table) states_[row.key] = rules_.addState(row.key);
    rules_.start = state(required(top, "start state", "start state: NAME"));
    if (const YamlNode* synonyms = find(top, "synonyms")) {
      std::unordered_map<std::string, Transition> meanings;
      for (const Entry& entry : entriesOf(*synonyms, "the synonyms")) {
        meanings[entry.key] = instruction(entry);
      }
      synonyms_ = std::move(meanings);
    }
    for (const Entry& row : table) {
      if (row.value->kind != Kind::Null) readRow(states_[row.key], *row.value);
    }
    markAcceptingByName(rules_);
    Imported machine = tabulate(rules_, Format::Yaml);
    if (const YamlNode* input = find(top, "input")) {
      carryTape(machine, scalar(*input, "the input"));
      warnOfNumber(*input);
    }
    return machine;
  }

 private:
  [[noreturn]] void fail(const YamlNode& node, std::string message, std::string hint = {}) const {
    throw InputError(source_, {node.offset, node.offset}, std::move(message), std::move(hint));
  }

  void warnOfNumber(const YamlNode& input) {
    const bool isBare = source_.text().compare(input.offset, input.text.size(), input.text) == 0;
    const std::string seen = isBare ? asTheSiteReads(input.text) : "";
    if (seen.empty()) return;
    warn(warnings_, source_, {input.offset, input.offset},
         "this input is taken as typed, but turingmachine.io reads it as " + seen,
         "put it in quotes");
  }

  // Aliases let a short file name much, so all that is looked at counts against a limit.
  void spend(std::size_t work, const YamlNode& node) {
    poll(1 + work / 64);
    spent_ += work + 1;
    if (spent_ > 16 * source_.text().size() + (1 << 22)) {
      fail(node, "the aliases make this machine too large");
    }
  }

  const YamlNode& required(const std::vector<Entry>& top, std::string_view key,
                           std::string_view example) const {
    const YamlNode* node = find(top, key);
    if (node != nullptr) return *node;
    fail(nodes_.front(), fmt::format("the machine has no '{}'", key),
         fmt::format("add {}", example));
  }

  const std::string& scalar(const YamlNode& node, std::string_view what) {
    if (node.kind != Kind::Scalar) {
      fail(node, fmt::format("{} must be text", what), "put it in quotes");
    }
    spend(node.text.size(), node);
    return node.text;
  }

  const std::string& character(const YamlNode& node, std::string_view what) {
    if (!isOneCharacter(scalar(node, what))) {
      fail(node, fmt::format("{} must be one character", what));
    }
    return node.text;
  }

  // As JavaScript makes a string of it: [a, b] is "a,b".
  std::string keyOf(const YamlNode& node) {
    if (node.kind == Kind::Null) return "null";
    if (node.kind != Kind::Sequence) return scalar(node, "a key");
    std::string key;
    for (std::size_t at = 0; at < node.children.size(); ++at) {
      key += (at == 0 ? "" : ",") + scalar(*node.children[at], "a symbol");
    }
    return key;
  }

  std::vector<Entry> entriesOf(const YamlNode& map, std::string_view what) {
    std::vector<Entry> entries;
    std::unordered_set<std::string> keys;
    // A map's own keys beat those that `<<` merges in, and earlier merges beat later ones.
    std::vector<const YamlNode*> maps = {&map};
    for (std::size_t next = 0; next < maps.size(); ++next) {
      const YamlNode& node = *maps[next];
      if (node.kind != Kind::Map) fail(node, fmt::format("{} must be a map: 'key: value'", what));
      for (std::size_t at = 0; at + 1 < node.children.size(); at += 2) {
        Entry entry{keyOf(*node.children[at]), node.children[at], node.children[at + 1]};
        const std::vector<const YamlNode*>& merged = entry.value->children;
        spend(entry.key == "<<" ? merged.size() : 0, node);
        if (entry.key == "<<" && entry.value->kind == Kind::Sequence) {
          maps.insert(maps.end(), merged.begin(), merged.end());
        } else if (entry.key == "<<" && source_.text()[entry.keyNode->offset] == '<') {
          maps.push_back(entry.value);
        } else if (keys.insert(entry.key).second) {
          entries.push_back(std::move(entry));
        } else if (next == 0) {
          fail(*entry.keyNode, fmt::format("the key '{}' is a duplicate", shorten(entry.key)));
        }
      }
    }
    return entries;
  }

  // A block of text is put back at its lines and columns, so that messages point into the file.
  Source sourceIn(const YamlNode& code) {
    std::string_view text = scalar(code, "the source code");
    std::string_view after = std::string_view(source_.text()).substr(code.offset);
    if (!takeLine(after).starts_with('|')) return {source_.name() + " (source code)", text};
    after.remove_prefix(std::min(after.find_first_not_of('\n'), after.size()));
    const std::string indent(std::min<std::size_t>(after.find_first_not_of(' '), 16), ' ');
    std::string placed(source_.lineAt(code.offset), '\n');
    while (!text.empty()) {
      const std::string_view line = takeLine(text);
      if (!line.empty() && !line.starts_with("---") && !line.starts_with("...")) {
        placed.append(indent).append(line);
      }
      placed += '\n';
    }
    return {source_.name(), placed};
  }

  State state(const YamlNode& node) {
    const auto found = states_.find(scalar(node, "a state"));
    if (found != states_.end()) return found->second;
    std::vector<std::string> names;
    names.reserve(rules_.rows.size());
    for (const Row& row : rules_.rows) names.push_back(row.name);
    const auto close = closestSpelling(node.text, names);
    fail(node, fmt::format("the state '{}' is not declared in the table", shorten(node.text)),
         close ? fmt::format("did you mean '{}'?", *close) : "a halting state is declared empty");
  }

  Transition instruction(const Entry& entry) {
    const YamlNode& node = *entry.value;
    constexpr auto forms = "write L, R, a synonym, or a map such as {write: 1, R: next}";
    if (node.kind == Kind::Scalar) {
      if (node.text == "L") return stepTo(sameState, Imported::keep, Move::Left);
      if (node.text == "R") return stepTo(sameState, Imported::keep, Move::Right);
      const auto found = synonyms_.find(scalar(node, "a synonym"));
      if (found != synonyms_.end()) return found->second;
      fail(node, fmt::format("'{}' is not an instruction", shorten(node.text)), forms);
    }
    if (node.kind != Kind::Map) fail(*entry.keyNode, "this needs an instruction", forms);
    Transition transition = stepTo(sameState);
    for (const Entry& part : entriesOf(node, "an instruction")) {
      if (part.key == "write") {
        transition.write = (*symbols_)[character(*part.value, "the symbol to write")];
        continue;
      }
      if (part.key != "L" && part.key != "R") {
        fail(*part.keyNode, fmt::format("'{}' is not L, R or write", shorten(part.key)), forms);
      }
      if (transition.move != Move::Stay) fail(node, "an instruction cannot have both L and R");
      transition.move = part.key == "L" ? Move::Left : Move::Right;
      if (part.value->kind != Kind::Null) transition.next = state(*part.value);
    }
    if (transition.move == Move::Stay) fail(node, "an instruction needs L or R", forms);
    return transition;
  }

  void readRow(State state, const YamlNode& node) {
    std::vector<Entry> entries = entriesOf(node, "a state");
    // JavaScript lists the keys that are numbers first, so any other key overrides them.
    moveToFront(entries,
                [](const Entry& entry) { return entry.key.size() == 1 && isDigit(entry.key[0]); });
    std::unordered_map<Symbol, const Entry*> owners;
    for (const Entry& entry : entries) {
      Transition transition = instruction(entry);
      if (transition.next == sameState) transition.next = state;
      const Span span{entry.keyNode->offset, entry.keyNode->offset};
      for (const std::string_view name : symbolsIn(entry.key)) {
        if (!isOneCharacter(name)) {
          warn(warnings_, source_, span,
               fmt::format("'{}' is not one character, so it never matches", shorten(name)));
          continue;
        }
        const Symbol read = (*symbols_)[name];
        if (const Entry* old = std::exchange(owners[read], &entry); old && old != &entry) {
          warn(warnings_, source_, span,
               fmt::format("this replaces the duplicate rule for '{}' on line {}", name,
                           source_.lineAt(old->keyNode->offset)));
        }
        rules_[state].rules.push_back({read, transition});
      }
    }
  }

  Source source_;
  Warnings& warnings_;
  std::deque<YamlNode> nodes_;
  Rules rules_;
  std::optional<SymbolIndex> symbols_;
  std::unordered_map<std::string, State> states_;
  std::unordered_map<std::string, Transition> synonyms_;
  std::size_t spent_ = 0;
};

}  // namespace

Imported readYaml(const Source& source, Warnings& warnings) {
  return YamlReader(source, warnings).read(true);
}

}  // namespace ctchain::turing
