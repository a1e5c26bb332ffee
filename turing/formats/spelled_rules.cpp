// Rules for the formats that have neither wildcards nor priorities.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "turing/formats/draft.hpp"

namespace ctchain::turing {
namespace {

constexpr std::size_t maxRulesOfState = 1'000'000;

std::vector<MultiRule> spelledRow(const Draft& draft, State state) {
  Row row = draft.rules[state];
  spellOutWildcard(row, state, draft.isKnown);
  std::vector<MultiRule> spelled;
  for (const auto& [read, step] : row.rules) {
    if (step.fate == Fate::Halt) continue;
    spelled.push_back({{draft.tapeCount, {SymbolSet::of({blank}), blank}}, step.next});
    spelled.back().tapes.front() = {SymbolSet::of({read}),
                                    step.write == Imported::keep ? read : step.write, step.move};
  }
  return spelled;
}

// Every row of known symbols that the rule reads. `room` is how many there may still be.
std::vector<std::vector<Symbol>> readsOf(const MultiRule& rule, const std::vector<bool>& isKnown,
                                         std::size_t& room) {
  std::vector<std::vector<Symbol>> rows(1);
  for (const TapeAction& action : rule.tapes) {
    std::vector<Symbol> symbols =
        action.read.isNegated ? std::vector<Symbol>() : action.read.listed;
    for (std::size_t index = 0; action.read.isNegated && index < isKnown.size(); ++index) {
      const auto symbol = idAt<Symbol>(index);
      if (isKnown[index] && action.read.contains(symbol)) symbols.push_back(symbol);
    }
    if (std::uint64_t{rows.size()} * symbols.size() > room) {
      throw Exhausted(Resource::Size, fmt::format("without its wildcards, a state of this machine "
                                                  "has over {} rules",
                                                  maxRulesOfState));
    }
    std::vector<std::vector<Symbol>> longer;
    for (const std::vector<Symbol>& row : rows) {
      poll(symbols.size());
      for (const Symbol symbol : symbols) longer.emplace_back(row).push_back(symbol);
    }
    rows = std::move(longer);
  }
  room -= rows.size();
  return rows;
}

}  // namespace

std::vector<MultiRule> spelledRules(const Draft& draft, State state) {
  if (indexOf(state) >= draft.multiRules.size()) return spelledRow(draft, state);
  std::map<std::vector<Symbol>, std::vector<const MultiRule*>> applying;
  std::size_t room = maxRulesOfState;
  for (const MultiRule& rule : draft.multiRules[indexOf(state)]) {
    for (std::vector<Symbol>& reads : readsOf(rule, draft.isKnown, room)) {
      poll();
      std::vector<const MultiRule*>& rules = applying[std::move(reads)];
      if (!rules.empty() && rule.rank < rules.front()->rank) rules.clear();
      if (rules.empty() || rule.rank == rules.front()->rank) rules.push_back(&rule);
    }
  }
  std::vector<MultiRule> spelled;
  for (const auto& [reads, rules] : applying) {
    const auto first = std::ssize(spelled);
    for (const MultiRule* rule : rules) {
      poll(rules.size());
      MultiRule exact{rule->tapes, rule->next};
      for (std::size_t tape = 0; tape < reads.size(); ++tape) {
        exact.tapes[tape].read = SymbolSet::of({reads[tape]});
        if (exact.tapes[tape].write == Imported::keep) exact.tapes[tape].write = reads[tape];
      }
      if (std::find(spelled.begin() + first, spelled.end(), exact) == spelled.end()) {
        spelled.push_back(std::move(exact));
      }
    }
  }
  return spelled;
}

bool hasWildcard(const Draft& draft, State state) {
  if (indexOf(state) >= draft.multiRules.size()) {
    return draft.rules[state].otherwise.fate != Fate::Halt;
  }
  return std::ranges::any_of(draft.multiRules[indexOf(state)], [](const MultiRule& rule) {
    return std::ranges::any_of(rule.tapes, &SymbolSet::isNegated, &TapeAction::read);
  });
}

}  // namespace ctchain::turing
