#include "turing/model/multitape.hpp"

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {
namespace {

std::vector<Symbol> inOrder(std::vector<Symbol> symbols) {
  std::ranges::sort(symbols);
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  return symbols;
}

bool doTheSame(const MultiRule& first, const MultiRule& second) {
  return first.next == second.next &&
         std::ranges::equal(first.tapes, second.tapes, [](const auto& a, const auto& b) {
           return a.write == b.write && a.move == b.move;
         });
}

// Most rules read exactly, and need not be compared in pairs.
bool offersChoice(const std::vector<const MultiRule*>& rules) {
  std::map<std::vector<Symbol>, const MultiRule*> exact;
  for (const MultiRule* rule : rules) {
    std::vector<Symbol> reads = exactReadsOf(rule->tapes);
    poll(reads.empty() ? rules.size() : 1);
    if (!reads.empty()) {
      if (!doTheSame(*rule, *exact.emplace(std::move(reads), rule).first->second)) return true;
    } else if (std::ranges::any_of(rules, [&](const MultiRule* other) {
                 return overlap(*rule, *other) && !doTheSame(*rule, *other);
               })) {
      return true;
    }
  }
  return false;
}

void markNamedSymbols(Multitape& machine) {
  machine.markNamed(blank);
  for (const MultiRow& row : machine.rows) {
    for (const MultiRule& rule : row.rules) {
      poll();
      for (const TapeAction& action : rule.tapes) {
        for (const Symbol symbol : action.read.listed) machine.markNamed(symbol);
        if (action.write != Imported::keep) machine.markNamed(action.write);
      }
    }
  }
}

// The rules go in from the highest rank down, so that each replaces those that it beats.
Row rowOf(const MultiRow& own, State state) {
  std::vector<MultiRule> rules = own.rules;
  std::ranges::sort(rules, std::greater(), &MultiRule::rank);
  Row row{.name = own.name, .accepting = own.accepting, .otherwise = haltIn(state)};
  std::map<Symbol, Transition> special;
  for (const MultiRule& rule : rules) {
    const auto& [read, write, move] = rule.tapes.front();
    poll(1 + read.listed.size());
    const Transition step = stepTo(rule.next, write, move);
    std::map<Symbol, Transition> spared;
    for (const Symbol symbol : read.listed) {
      if (!read.isNegated) special[symbol] = step;
      spared[symbol] = special.contains(symbol) ? special[symbol] : row.otherwise;
    }
    if (!read.isNegated) continue;
    special = std::move(spared);
    row.otherwise = step;
  }
  for (const auto& [symbol, transition] : special) row.rules.push_back({symbol, transition});
  return row;
}

}  // namespace

SymbolSet SymbolSet::of(std::vector<Symbol> symbols) {
  return {inOrder(std::move(symbols)), false};
}

SymbolSet SymbolSet::allBut(std::vector<Symbol> symbols) {
  return {inOrder(std::move(symbols)), true};
}

bool SymbolSet::contains(Symbol symbol) const {
  return std::ranges::binary_search(listed, symbol) != isNegated;
}

bool SymbolSet::overlaps(const SymbolSet& other) const {
  if (isNegated) return other.isNegated || other.overlaps(*this);
  return std::ranges::any_of(listed, [&](Symbol symbol) { return other.contains(symbol); });
}

State Multitape::addState(std::string name) {
  poll();
  rows.push_back({.name = std::move(name)});
  return idAt<State>(rows.size() - 1);
}

void Multitape::markNamed(Symbol symbol) {
  isNamed.resize(alphabet.size());
  isNamed[indexOf(symbol)] = true;
}

Alphabet alphabetWithBlank(std::string name) {
  const char* second = name == "1" ? "0" : "1";
  return {std::move(name), second};
}

std::vector<Symbol> exactReadsOf(const std::vector<TapeAction>& tapes) {
  std::vector<Symbol> reads;
  for (const TapeAction& action : tapes) {
    if (action.read.isNegated || action.read.listed.size() != 1) return {};
    reads.push_back(action.read.listed.front());
  }
  return reads;
}

bool overlap(const MultiRule& first, const MultiRule& second) {
  return std::ranges::equal(first.tapes, second.tapes,
                            [](const auto& a, const auto& b) { return a.read.overlaps(b.read); });
}

bool isDeterministic(const Multitape& machine) {
  return std::ranges::none_of(machine.rows, [](const MultiRow& row) {
    std::map<std::uint32_t, std::vector<const MultiRule*>> ranks;
    for (const MultiRule& rule : row.rules) ranks[rule.rank].push_back(&rule);
    return std::ranges::any_of(ranks, [](const auto& rank) { return offersChoice(rank.second); });
  });
}

Machine machineOf(Multitape machine) {
  markNamedSymbols(machine);
  if (!machine.format) machine.format = Format::Native;
  if (machine.tapeCount > 1 || machine.oneWayTapes > 0 || !isDeterministic(machine)) {
    return Machine(std::move(machine));
  }
  Rules rules{.alphabet = machine.alphabet, .start = machine.start};
  for (const MultiRow& row : machine.rows) {
    rules.rows.push_back(rowOf(row, idAt<State>(rules.rows.size())));
  }
  Imported table = tabulate(rules, *machine.format);
  static_cast<Conventions&>(table) = static_cast<const Conventions&>(machine);
  return table;
}

Multitape multitapeOf(const Machine& machine) {
  if (const Multitape* own = machine.multitape()) return *own;
  const Rules rules = machine.rules();
  Multitape result{machine.conventions(), rules.alphabet};
  result.start = rules.start;
  for (const Row& row : rules.rows) result[result.addState(row.name)].accepting = row.accepting;
  for (std::size_t index = 0; index < rules.rows.size(); ++index) {
    const auto state = idAt<State>(index);
    const auto add = [&](SymbolSet read, const Transition& transition) {
      State next = transition.next;
      if (transition.fate == Fate::Halt && next == state && transition.weight == 0) return;
      // To halt in another state, or with a step, is to enter one that has no rules.
      if (transition.fate == Fate::Halt && (next == state || !rules[next].isFinal())) {
        next = result.addState(rules[next].name);
        result[next].accepting = rules[transition.next].accepting;
      }
      result[state].rules.push_back({{{std::move(read), transition.write, transition.move}}, next});
    };
    std::vector<Symbol> special;
    for (const Rule& rule : rules[state].rules) {
      special.push_back(rule.read);
      add(SymbolSet::of({rule.read}), rule.transition);
    }
    add(SymbolSet::allBut(std::move(special)), rules[state].otherwise);
  }
  return result;
}

}  // namespace ctchain::turing
