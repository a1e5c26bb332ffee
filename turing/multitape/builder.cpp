#include "turing/multitape/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/multitape/input.hpp"

namespace ctchain::turing {
namespace {

Multitape withoutStates(const Multitape& source) {
  Multitape machine{static_cast<const Conventions&>(source), source.alphabet, source.tapeCount,
                    source.oneWayTapes};
  if (source.tape) {
    parseTape(Source("the machine's input", *source.tape), machine.alphabet,
              source.starMarksHead());
  }
  if (machine.layout.tapes > 0) return machine;
  machine.layout.tapes = static_cast<std::uint32_t>(source.tapeCount);
  for (const std::string_view name : reserved::all) {
    if (std::ranges::find(source.alphabet, name) == source.alphabet.end()) continue;
    throw InputError(fmt::format("the constructions need the symbol '{}' for themselves", name),
                     "give the machine's own another name");
  }
  return machine;
}

}  // namespace

Builder::Builder(const Multitape& source)
    : source_(source),
      machine_(withoutStates(source)),
      symbols_(machine_.alphabet),
      ownSymbols_(machine_.alphabet.size()) {}

void Builder::setTapeCount(std::size_t count) {
  if (count > maxTapes) {
    throw Exhausted(Resource::Size, fmt::format("the machine would need over {} tapes", maxTapes));
  }
  machine_.tapeCount = count;
}

std::vector<std::pair<Symbol, SymbolSet>> Builder::copyableSymbols() {
  const Symbol other = symbol(reserved::other);
  std::vector<Symbol> known;
  std::vector<std::pair<Symbol, SymbolSet>> symbols;
  for (std::size_t index = 0; index < ownSymbols_; ++index) {
    if (idAt<Symbol>(index) == other) continue;
    known.push_back(idAt<Symbol>(index));
    symbols.emplace_back(known.back(), only(known.back()));
  }
  symbols.emplace_back(other, SymbolSet::allBut(std::move(known)));
  return symbols;
}

Symbol Builder::newSymbol(std::string name) {
  if (machine_.alphabet.size() + std::size(reserved::all) >= maxSymbols) {
    throw Exhausted(Resource::Size, "the machine would need too many symbols");
  }
  while (symbols_.find(name)) name += '_';
  return symbols_[name];
}

State Builder::newState(std::string_view role) {
  const std::string stem =
      origin_ ? fmt::format("{}{}{}", source_[*origin_].name, role.empty() ? "" : ".", role)
              : std::string(role);
  std::string name = stem;
  while (!uses_.emplace(name, 1).second) name = fmt::format("{}.{}", stem, ++uses_[stem]);
  map_.origins.push_back(origin_ ? indexOf(*origin_) + 1 : 0);
  return machine_.addState(std::move(name));
}

State Builder::newEnd(bool accepts) {
  const State state = newState(!source_.decides ? "halt" : accepts ? "accept" : "reject");
  machine_[state].accepting = accepts || !source_.decides;
  return state;
}

void Builder::markEntry(State state) {
  map_.numberHints[entriesHint].push_back(indexOf(state) + 1);
}

void Builder::addRule(State from, std::vector<TapeAction> actions, State next) {
  poll(machine_.tapeCount);
  actions.resize(machine_.tapeCount);
  std::vector<MultiRule>& rules = machine_[from].rules;
  rules.push_back({std::move(actions), next, static_cast<std::uint32_t>(rules.size())});
}

void Builder::addRule(State from, std::size_t tape, TapeAction action, State next) {
  std::vector<TapeAction> actions(tape + 1);
  actions.back() = std::move(action);
  addRule(from, std::move(actions), next);
}

Compiled<Machine> Builder::finish(State start) {
  machine_.start = start;
  return {machineOf(std::move(machine_)), std::move(map_)};
}

std::vector<MultiRule> rulesByRank(const MultiRow& row) {
  std::multimap<std::uint32_t, const MultiRule*> ranked;
  for (const MultiRule& rule : row.rules) ranked.emplace(rule.rank, &rule);
  std::vector<MultiRule> rules;
  rules.reserve(ranked.size());
  for (const auto& [rank, rule] : ranked) rules.push_back(*rule);
  return rules;
}

}  // namespace ctchain::turing
