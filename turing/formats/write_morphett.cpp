#include <fmt/core.h>

#include <algorithm>

#include "core/run/budget.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/draft.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

// The simulator starts in `0`, and halts in just those states whose names begin with `halt`.
std::string morphettName(const Rules& rules, State state) {
  const Row& row = rules[state];
  std::string name;
  for (const std::string_view word : splitWords(row.name, row.name.size())) {
    name.append(name.empty() ? "" : "-").append(word);
  }
  std::replace(name.begin(), name.end(), ';', ',');
  if (state == rules.start) return "0";
  const bool halts = row.isFinal() && row.otherwise.weight == 0;
  if (halts) return isHaltingInMorphett(name) ? name : "halt-" + name;
  return name.empty() || name == "*" || isHaltingInMorphett(name) ? "q-" + name : name;
}

void appendRule(std::string& text, const Rules& rules, const Row& row, Symbol read,
                const Transition& transition) {
  poll();
  const auto symbol = [&](Symbol which) {
    return which == Imported::keep ? "*" : rules.alphabet[indexOf(which)].c_str();
  };
  const char move = transition.move == Move::Left    ? 'l'
                    : transition.move == Move::Right ? 'r'
                                                     : '*';
  const std::string& next = rules[transition.next].name;
  const bool mustHalt = transition.fate == Fate::Halt && !isHaltingInMorphett(next);
  text += fmt::format("{} {} {} {} {}{}\n", row.name, symbol(read), symbol(transition.write), move,
                      mustHalt ? "halt-in-" : "", next);
}

}  // namespace

std::string writeMorphett(Draft& draft) {
  Rules& rules = draft.rules;
  respellSymbols(draft, " *_;");
  rules.alphabet.front() = "_";
  nameStatesByResult(rules);
  if (rules[rules.start].isFinal()) {  // `0` cannot be a halting state
    const State start = rules.addState("0");
    rules[start].otherwise = stepTo(std::exchange(rules.start, start));
  }
  respellStates(rules, [&](State state) { return morphettName(rules, state); });

  std::string text;
  for (const std::string& comment : draft.comments) text += "; " + comment + "\n";
  text += "; state, symbol read, symbol written, move, next state\n";
  std::vector<const Row*> rows;
  rows.reserve(rules.rows.size());
  for (const Row& row : rules.rows) rows.push_back(&row);
  moveToFront(rows, [&](const Row* row) { return row == &rules[rules.start]; });
  for (const Row* const each : rows) {
    const Row& row = *each;
    for (const Rule& rule : row.rules) appendRule(text, rules, row, rule.read, rule.transition);
    if (row.otherwise.fate != Fate::Halt) {
      appendRule(text, rules, row, Imported::keep, row.otherwise);
    }
  }
  // The simulator finds this only on the last line, and only if that has no end.
  if (draft.tape) text += "; $INITIAL_TAPE: " + spellTape(*draft.tape, rules.alphabet, "*");
  return text;
}

}  // namespace ctchain::turing
