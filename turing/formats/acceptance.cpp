#include "turing/formats/acceptance.hpp"

#include <algorithm>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

constexpr std::string_view capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

// `halt-accept`, `q_accept` and `acceptState` are all ACCEPT.
std::string stemOf(std::string name) {
  std::erase_if(name, [](char byte) { return capitals.find(byte) == std::string_view::npos; });
  for (const std::string_view prefix : {"HALT", "STATE", "Q"}) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  if (name.ends_with("STATE")) name.resize(name.rfind("STATE"));
  return name;
}

bool endsInNegation(std::string_view text) {
  text = text.substr(0, text.find_last_of(capitals) + 1);
  const std::string_view word = text.substr(text.find_last_not_of(capitals) + 1);
  return word.ends_with("NOT") || word.ends_with("NON") || isAmong(word, {"NO", "UN", "DONT"});
}

// A state at work may well be called `acceptDigit`, so only a final one is taken loosely.
std::optional<Decision> decisionNamedBy(std::string_view state, bool isFinal) {
  poll();
  const std::string name = toUpper(state);
  const std::string stem = stemOf(name);
  if (isAmong(stem, {"ACCEPT", "ACCEPTED", "ACCEPTING"})) return Decision::Accepted;
  if (isAmong(stem, {"REJECT", "REJECTED", "REJECTING"})) return Decision::Rejected;
  if (!isFinal) return std::nullopt;
  if (isAmong(stem, {"ACC", "YES"})) return Decision::Accepted;
  if (isAmong(stem, {"REJ", "NO"}) || name.find("REJECT") != std::string::npos)
    return Decision::Rejected;
  const std::size_t at = name.find("ACCEPT");
  if (at == std::string::npos) return std::nullopt;
  return endsInNegation(name.substr(0, at)) ? Decision::Rejected : Decision::Accepted;
}

bool isAcceptingStateEntered(const Rules& rules) {
  const auto enters = [&](const Transition& transition) {
    return transition.fate == Fate::Continue && rules[transition.next].accepting;
  };
  return rules[rules.start].accepting || std::ranges::any_of(rules.rows, [&](const Row& row) {
           return enters(row.otherwise) ||
                  std::ranges::any_of(row.rules, enters, &Rule::transition);
         });
}

State addAcceptingState(Rules& rules) {
  const State state = rules.addState("accept");
  rules[state].accepting = true;
  return state;
}

}  // namespace

void markAcceptingByName(Rules& rules) {
  std::vector<std::optional<Decision>> named;
  for (const Row& row : rules.rows) {
    const bool canHalt = row.otherwise.fate == Fate::Halt || row.hasHaltingRule();
    named.push_back(canHalt ? decisionNamedBy(row.name, row.isFinal()) : std::nullopt);
    rules.decides = rules.decides || named.back();
  }
  const bool namesAcceptance = std::ranges::find(named, Decision::Accepted) != named.end();
  for (std::size_t state = 0; state < named.size(); ++state) {
    Row& row = rules.rows[state];
    const bool isEnd = row.isFinal() && (rules.decides || row.otherwise.weight == 0);
    row.accepting = named[state] ? named[state] == Decision::Accepted : isEnd && !namesAcceptance;
  }
}

bool neverHalts(const MultiRow& row) {
  return std::ranges::any_of(row.rules, [](const MultiRule& rule) {
    return std::ranges::all_of(rule.tapes, &SymbolSet::isAny, &TapeAction::read);
  });
}

// Only whether a state has rules, and whether it can halt, matters.
void markAcceptingByName(Multitape& machine) {
  Rules outline;
  for (const MultiRow& row : machine.rows) {
    const State state = outline.addState(row.name);
    if (!row.rules.empty()) outline[state].rules.push_back({blank, stepTo(state)});
    if (neverHalts(row)) outline[state].otherwise = stepTo(state);
  }
  markAcceptingByName(outline);
  machine.decides = outline.decides;
  for (std::size_t state = 0; state < machine.rows.size(); ++state) {
    machine.rows[state].accepting = outline.rows[state].accepting;
  }
}

bool saysReject(std::string_view state) {
  return decisionNamedBy(state, true) == Decision::Rejected;
}

void acceptOnlyInFinalStates(Rules& rules) {
  if (!rules.decides) return;
  const std::size_t count = rules.rows.size();
  std::vector<bool> isEnd;
  isEnd.reserve(count);
  for (const Row& row : rules.rows) {
    isEnd.push_back(row.isFinal() && indexOf(row.otherwise.next) == isEnd.size());
  }
  bool needsState = false;
  const auto handOn = [&](Transition& transition) {
    if (transition.fate != Fate::Halt || !rules[transition.next].accepting) return;
    const bool hasEnd = isEnd[indexOf(transition.next)];
    needsState = needsState || !hasEnd;
    transition = stepTo(hasEnd ? transition.next : idAt<State>(count));
  };
  for (std::size_t state = 0; state < count; ++state) {
    if (isEnd[state]) continue;
    for (Rule& rule : rules.rows[state].rules) handOn(rule.transition);
    handOn(rules.rows[state].otherwise);
  }
  for (std::size_t state = 0; state < count; ++state) {
    if (!isEnd[state]) rules.rows[state].accepting = false;
  }
  if (needsState) addAcceptingState(rules);
}

void nameStatesByResult(Rules& rules) {
  if (rules.decides && !isAcceptingStateEntered(rules)) {  // or it would not be seen to decide
    const State accept = addAcceptingState(rules);
    const State unreached = rules.addState("unreached");
    rules[unreached].rules.push_back({blank, stepTo(accept, blank, Move::Right)});
  }
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    Row& row = rules.rows[state];
    const auto named = decisionNamedBy(row.name, row.isFinal() || row.hasHaltingRule());
    if (rules.decides && row.accepting) {
      if (named != Decision::Accepted) row.name = named ? "accept" : "accept-" + row.name;
    } else if (named == Decision::Accepted || (named && !rules.decides)) {
      row.name = "q" + std::to_string(state);
    }
  }
}

}  // namespace ctchain::turing
