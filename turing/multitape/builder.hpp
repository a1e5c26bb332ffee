// What the constructions share: making a deterministic machine, rule by rule.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/source_map.hpp"
#include "turing/model/alphabet.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {

/// The hint in a construction's source map. It lists the states, from 1, on entering which the
/// machine turns to the source's next step.
inline constexpr const char* entriesHint = "entries";

class Builder {
 public:
  /// It has the conventions, tapes and symbols of `source`, with the symbols of any input it
  /// carries. Throws InputError if a reserved symbol is the user's own.
  explicit Builder(const Multitape& source);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder() = default;

  Multitape& machine() { return machine_; }
  /// Before the first rule. Throws Exhausted.
  void setTapeCount(std::size_t count);
  /// The source's symbols and reserved::other, each with what a rule reads to find it.
  std::vector<std::pair<Symbol, SymbolSet>> copyableSymbols();

  /// The symbol of this name.
  Symbol symbol(std::string_view name) { return symbols_[name]; }
  /// A new symbol, whose name is like `name`.
  Symbol newSymbol(std::string name);

  /// New states are made for this state of the source, and are named after it.
  void workOn(std::optional<State> origin) { origin_ = origin; }
  State newState(std::string_view role);
  /// A new state with no rules, named for its result.
  State newEnd(bool accepts);
  void markEntry(State state);

  /// Of a state's rules, the first that matches applies. They leave the last tapes alone if they
  /// have too few actions.
  void addRule(State from, std::vector<TapeAction> actions, State next);
  /// A rule that leaves all tapes but one alone.
  void addRule(State from, std::size_t tape, TapeAction action, State next);

  Compiled<Machine> finish(State start);

 private:
  const Multitape& source_;
  Multitape machine_;
  SymbolIndex symbols_;
  std::size_t ownSymbols_ = 0;
  SourceMap map_;
  std::optional<State> origin_;
  std::unordered_map<std::string, std::size_t> uses_;
};

/// For the `read` of a TapeAction.
inline SymbolSet only(Symbol symbol) { return {{symbol}, false}; }
inline constexpr Symbol unchanged = Imported::keep;

/// The state's rules, those of the lowest rank first.
std::vector<MultiRule> rulesByRank(const MultiRow& row);

}  // namespace ctchain::turing
