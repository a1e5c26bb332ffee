#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/draft.hpp"

namespace ctchain::turing {
namespace {

// Quotes keep YAML from taking a name for a number, a truth value or its own syntax.
std::string quote(std::string_view text) {
  const auto isPlain = [](char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           isDigit(character);
  };
  const std::string upper = toUpper(text);
  const bool isTyped = upper == "NULL" || upper == "TRUE" || upper == "FALSE" || upper == "YES" ||
                       upper == "NO" || upper == "ON" || upper == "OFF";
  if (text.size() > 1 && !isDigit(text[0]) && !isTyped &&
      std::all_of(text.begin(), text.end(), isPlain)) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char character : text) quoted.append(character == '\'' ? 2 : 1, character);
  return quoted + "'";
}

// The site has no move that stays, so one becomes a move right into a state that moves back.
void replaceStays(Rules& rules) {
  std::map<State, State> returns;
  const auto replace = [&](Transition transition) {
    if (transition.fate == Fate::Halt || transition.move != Move::Stay) return transition;
    const auto [entry, isNew] = returns.try_emplace(transition.next);
    if (isNew) {
      entry->second = rules.addState("back to " + rules[transition.next].name);
      rules[entry->second].otherwise = stepTo(transition.next, Imported::keep, Move::Left);
    }
    return stepTo(entry->second, transition.write, Move::Right);
  };
  // NOLINTNEXTLINE(modernize-loop-convert): `replace` adds rows
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    for (std::size_t at = 0; at < rules.rows[state].rules.size(); ++at) {
      const Transition moving = replace(rules.rows[state].rules[at].transition);
      rules.rows[state].rules[at].transition = moving;
    }
    const Transition moving = replace(rules.rows[state].otherwise);
    rules.rows[state].otherwise = moving;
  }
}

std::string instruction(const Rules& rules, State state, const Transition& transition) {
  std::string text = transition.move == Move::Left ? "L" : "R";
  const bool writes = transition.write != Imported::keep;
  if (transition.next == state && !writes) return text;
  if (writes) text = "write: " + quote(rules.alphabet[indexOf(transition.write)]) + ", " + text;
  return "{" + text + ": " + quote(rules[transition.next].name) + "}";
}

// Symbols with the same instruction share a key.
void appendRow(std::string& text, const Rules& rules, State state, const Row& row) {
  std::vector<std::pair<Transition, std::vector<Symbol>>> groups;
  std::map<std::tuple<Symbol, Move, State>, std::size_t> groupOf;
  for (auto [read, transition] : row.rules) {
    poll();
    if (transition.fate == Fate::Halt) continue;
    if (transition.write == read) transition.write = Imported::keep;
    std::size_t& group =
        groupOf.try_emplace({transition.write, transition.move, transition.next}, groups.size())
            .first->second;
    // A key must fit in 1,024 characters.
    if (group < groups.size() && groups[group].second.size() == 100) group = groups.size();
    if (group == groups.size()) groups.push_back({transition, {}});
    groups[group].second.push_back(read);
  }
  text += "  " + quote(row.name) + ":\n";
  for (const auto& [transition, symbols] : groups) {
    std::string key;
    for (const Symbol symbol : symbols) {
      key += (key.empty() ? "" : ", ") + quote(rules.alphabet[indexOf(symbol)]);
    }
    text += fmt::format("    {}: {}\n", symbols.size() == 1 ? key : "[" + key + "]",
                        instruction(rules, state, transition));
  }
}

}  // namespace

std::string writeYaml(Draft& draft, bool keepBlank) {
  Rules& rules = draft.rules;
  if (!keepBlank || printable(rules.alphabet.front()) != rules.alphabet.front() ||
      rules.alphabet.front() < " ") {
    rules.alphabet.front() = " ";
  }
  respellSymbols(draft, rules.alphabet.front());
  // The site's head starts on the input's first cell.
  if (draft.tape && !draft.tape->left.empty()) {
    if (draft.needsTape) {
      addTapeWriter(draft);
    } else {
      draft.warnings.emplace_back(
          "the file's input is left out, as its head is not on the first cell; with --input, "
          "states write it");
    }
    draft.tape.reset();
  }
  nameStatesByResult(rules);
  replaceStays(rules);
  respellStates(rules, [&](State state) {
    return isInheritedInJavaScript(rules[state].name) ? fmt::format("q{}", indexOf(state))
                                                      : shorten(rules[state].name, 200);
  });

  std::string table = "table:\n";
  bool hadWildcards = false;
  for (std::size_t index = 0; index < rules.rows.size(); ++index) {
    Row row = rules.rows[index];
    hadWildcards = hadWildcards || row.otherwise.fate != Fate::Halt;
    spellOutWildcard(row, idAt<State>(index), draft.isKnown);
    appendRow(table, rules, idAt<State>(index), row);
  }
  if (hadWildcards) warnOfWildcards(draft, "turingmachine.io");

  std::string text;
  for (const std::string& comment : draft.comments) text += "# " + comment + "\n";
  if (draft.tape) text += "input: " + quote(spellTape(*draft.tape, rules.alphabet)) + "\n";
  text += "blank: " + quote(rules.alphabet.front()) + "\n";
  text += "start state: " + quote(rules[rules.start].name) + "\n";
  return text + table;
}

}  // namespace ctchain::turing
