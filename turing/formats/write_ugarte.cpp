// For turingmachinesimulator.com.
#include <fmt/core.h>

#include <algorithm>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/draft.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

constexpr std::string_view site = "turingmachinesimulator.com";

std::string ugarteName(const std::string& own, State state) {
  std::string name;
  for (const std::string_view word : splitWords(own, own.size())) {
    name.append(name.empty() ? "" : "_").append(word);
  }
  constexpr std::string_view reserved = ",/:;=#";
  std::ranges::replace_if(
      name, [&](char byte) { return reserved.find(byte) != reserved.npos; }, '_');
  return name.empty() || isInheritedInJavaScript(name) ? fmt::format("q{}", indexOf(state)) : name;
}

State addStateBefore(Rules& rules, std::string name, State next) {
  const State state = rules.addState(std::move(name));
  rules[state].otherwise = stepTo(next);
  return state;
}

// A file must name a start state that has rules, and an accepting state that a rule enters.
void completeHeaders(Draft& draft) {
  Rules& rules = draft.rules;
  if (spelledRules(draft, rules.start).empty()) {
    rules.start = addStateBefore(rules, "start", rules.start);
  }
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    for (const MultiRule& rule : spelledRules(draft, idAt<State>(state))) {
      if (rules[rule.next].accepting) return;
    }
  }
  const State accept = rules.addState("accept");
  rules[accept].accepting = true;
  addStateBefore(rules, "unreached", accept);
}

void appendRule(std::string& text, const Rules& rules, const Row& row, const MultiRule& rule) {
  poll();
  std::string reads;
  std::string writes;
  std::string moves;
  for (const auto& [read, write, move] : rule.tapes) {
    reads += "," + rules.alphabet[indexOf(read.listed.front())];
    writes += "," + rules.alphabet[indexOf(write)];
    moves += move == Move::Left ? ",<" : move == Move::Right ? ",>" : ",-";
  }
  text += fmt::format("\n{}{}\n{}{}{}\n", row.name, reads, rules[rule.next].name, writes, moves);
}

}  // namespace

std::string writeUgarte(Draft& draft) {
  if (!draft.isDeterministic) {
    throw InputError(fmt::format("{} has no nondeterministic machines", site), "add --plain");
  }
  Rules& rules = draft.rules;
  respellSymbols(draft, " _,:");
  rules.alphabet.front() = "_";
  writeTapeByStates(draft, site);
  completeHeaders(draft);
  respellStates(rules, [&](State state) { return ugarteName(rules[state].name, state); });

  std::string accepting;
  std::string body;
  bool hadWildcards = false;
  for (std::size_t index = 0; index < rules.rows.size(); ++index) {
    const Row& row = rules.rows[index];
    if (row.accepting) accepting += (accepting.empty() ? "" : ",") + row.name;
    hadWildcards = hadWildcards || hasWildcard(draft, idAt<State>(index));
    for (const MultiRule& rule : spelledRules(draft, idAt<State>(index))) {
      appendRule(body, rules, row, rule);
    }
  }
  if (hadWildcards) warnOfWildcards(draft, site);
  if (!rules.decides) draft.comments.emplace_back(decidesNothingComment);

  std::string text;
  for (const std::string& comment : draft.comments) text += "// " + comment + "\n";
  return text +
         fmt::format("name: Machine\ninit: {}\naccept: {}\n", rules[rules.start].name, accepting) +
         body;
}

}  // namespace ctchain::turing
