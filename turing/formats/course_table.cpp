#include "turing/formats/course_table.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing::course {
namespace {

using Names = std::unordered_set<std::string_view>;

/// The headers that courses put on bare lines, in their order.
const std::vector<std::vector<Key>>& layouts() {
  using enum Key;
  static const std::vector<std::vector<Key>> all = {
      {Start, Final},
      {Start, Accept, Reject},
      {States, Symbols, Symbols, Start, Accept, Reject},
      {States, Symbols, Symbols, Start, Blank, Final},
      {States, Symbols, Symbols, Start, Blank, Final, Tapes},
      {Remark, Symbols, Symbols, States, Start, Accept, Reject},
  };
  return all;
}

Names fieldsIn(const std::vector<Line>& rules, std::size_t perRule = SIZE_MAX) {
  Names names;
  for (const Line& rule : rules) {
    poll(rule.fields.size());
    for (std::size_t at = 0; at < std::min(perRule, rule.fields.size()); ++at) {
      names.insert(rule.fields[at]);
    }
  }
  return names;
}

// Without a list of the states to check against, the start must be that of the first rule, and
// each ending one state that has no rule.
bool fitsItsRules(const Text& text) {
  const Fields listed = text.valuesOf(Key::States);
  const Names states(listed.begin(), listed.end());
  const Names working = fieldsIn(text.rules, 1);
  const Names named = fieldsIn(text.rules);
  const auto isListed = [&](std::string_view name) { return states.contains(name); };
  const auto fits = [&](const Header& header) {
    const Fields& values = header.values;
    const bool isOne = values.size() == 1;
    switch (header.key) {
      case Key::Start:
        return isOne && working.contains(values[0]) &&
               (!states.empty() || values[0] == text.rules.front().fields[0]);
      case Key::Accept:
      case Key::Final:
      case Key::Reject:
        if (!states.empty()) return std::ranges::all_of(values, isListed);
        return isOne && named.contains(values[0]) && !working.contains(values[0]);
      case Key::States: return std::ranges::all_of(working, isListed);
      case Key::Symbols: return std::ranges::all_of(values, isOneCharacter);
      case Key::Blank: return isOne && isOneCharacter(values[0]);
      case Key::Tapes: return isOne && values[0].find_first_not_of("0123456789") == values[0].npos;
      default: return true;
    }
  };
  return std::all_of(text.headers.end() - std::ptrdiff_t(text.bareHeaders), text.headers.end(),
                     fits);
}

// The lines up to the last stray one are headers if just one layout fits them. A list of five
// symbols among them may have been taken for a rule.
void nameBareLines(Text& text) {
  if (text.strays.empty() || text.strays.size() > 8 || text.find(Key::Start) != nullptr) return;
  std::vector<std::string_view> bare = text.strays;
  auto rule = text.rules.begin();
  for (; rule != text.rules.end() && rule->text.data() < text.strays.back().data(); ++rule) {
    bare.push_back(rule->text);
  }
  if (rule == text.rules.end()) return;
  std::ranges::sort(bare, {}, [](std::string_view line) { return line.data(); });
  std::vector<Text> fitting;
  for (const std::vector<Key>& layout : layouts()) {
    if (layout.size() != bare.size()) continue;
    Text named{text.headers, {rule, text.rules.end()}, {}, bare.size()};
    for (std::size_t at = 0; at < bare.size(); ++at) {
      named.headers.push_back({layout[at], bare[at], itemsOf(bare[at])});
    }
    if (fitsItsRules(named)) fitting.push_back(std::move(named));
  }
  if (fitting.size() == 1) text = std::move(fitting.front());
}

bool isEnding(Key key) {
  return key == Key::Accept || key == Key::Final || key == Key::Reject || key == Key::Halt;
}

}  // namespace

const Header* Text::find(Key key) const {
  const auto found = std::ranges::find(headers, key, &Header::key);
  return found == headers.end() ? nullptr : &*found;
}

Fields Text::valuesOf(Key key) const {
  Fields values;
  for (const Header& header : headers) {
    if (header.key == key) values.insert(values.end(), header.values.begin(), header.values.end());
  }
  return values;
}

bool Text::hasSets() const { return std::ranges::any_of(headers, &Header::isSet); }

bool Text::hasSections() const {
  const Header* header = find(Key::Rules);
  return header != nullptr && header->line == "tr";
}

// A header with no value has it on the next line, or for a list of endings one on each next line.
Text sortLines(const Source& source) {
  Text text;
  bool isOpen = false;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = takeLine(rest);
    if (isOpen && text.headers.back().key == Key::Runs) {
      if (!trimmed(line).empty()) text.headers.back().values.push_back(trimmed(line));
    } else if (std::optional<Header> header = headerOn(line)) {
      isOpen = header->values.empty() && header->key != Key::Rules && header->key != Key::Remark;
      text.headers.push_back(std::move(*header));
    } else if (isComment(line)) {
      continue;
    } else if (std::vector<Fields> rules = rulesOn(line);
               !rules.empty() && !(isOpen && trimmed(line).starts_with('{'))) {
      for (Fields& fields : rules) text.rules.push_back({trimmed(line), std::move(fields)});
      isOpen = false;
    } else if (isOpen && (text.headers.back().values.empty() || itemsOf(line).size() == 1)) {
      for (const std::string_view item : itemsOf(line)) text.headers.back().values.push_back(item);
      isOpen = isEnding(text.headers.back().key);
    } else {
      text.strays.push_back(trimmed(line));
    }
  }
  nameBareLines(text);
  return text;
}

bool hasTellingHeader(const Text& text, std::string_view usualStart) {
  if (text.headers.empty()) return false;
  if (text.hasSections()) return true;
  const Names named = fieldsIn(text.rules);
  return std::ranges::any_of(text.headers, [&](const Header& header) {
    if (header.isSet || header.key == Key::Columns) return true;
    if (header.key == Key::Start && header.values == Fields{usualStart}) return false;
    if (header.key == Key::Blank) return header.values.size() == 1;
    return (header.key == Key::Start || isEnding(header.key)) && !header.values.empty() &&
           std::ranges::all_of(header.values, [&](auto name) { return named.contains(name); });
  });
}

}  // namespace ctchain::turing::course
