// A Turing machine as courses extend it: several tapes, a choice of rules, tapes with a left end.
#pragma once

#include <string>
#include <vector>

#include "turing/model/machine.hpp"

namespace ctchain::turing {

/// The symbols that a rule reads on one tape. By default, any.
struct SymbolSet {
  /// In order, and each once.
  std::vector<Symbol> listed;
  /// Whether it holds all that are not listed, those outside the alphabet too.
  bool isNegated = true;

  static SymbolSet of(std::vector<Symbol> symbols);
  static SymbolSet allBut(std::vector<Symbol> symbols);

  bool isAny() const { return isNegated && listed.empty(); }
  bool contains(Symbol symbol) const;
  bool overlaps(const SymbolSet& other) const;
  friend bool operator==(const SymbolSet&, const SymbolSet&) = default;
};

/// What a rule does with one tape. By default, nothing.
struct TapeAction {
  SymbolSet read = {};
  Symbol write = Imported::keep;
  Move move = Move::Stay;
  friend bool operator==(const TapeAction&, const TapeAction&) = default;
};

/// It takes one step.
struct MultiRule {
  /// One for each tape.
  std::vector<TapeAction> tapes;
  State next{};
  /// Of the rules that match, only those of the lowest rank apply. Each of them starts a branch.
  std::uint32_t rank = 0;
  friend bool operator==(const MultiRule&, const MultiRule&) = default;
};

/// The machine halts, without a step, where no rule matches.
struct MultiRow {
  std::string name;
  /// Whether to halt here is to accept. A state that accepts on being entered has no rules.
  bool accepting = false;
  std::vector<MultiRule> rules = {};
  friend bool operator==(const MultiRow&, const MultiRow&) = default;
};

inline constexpr std::size_t maxTapes = 64;

struct Multitape : Conventions {
  Alphabet alphabet = {"_", "1"};
  std::size_t tapeCount = 1;
  /// So many tapes, from the first, end at their input's first cell. A head that is told to move
  /// left from there stays.
  std::size_t oneWayTapes = 0;
  State start{};
  std::vector<MultiRow> rows = {};

  State addState(std::string name);
  void markNamed(Symbol symbol);
  MultiRow& operator[](State state) { return rows[indexOf(state)]; }
  const MultiRow& operator[](State state) const { return rows[indexOf(state)]; }
  friend bool operator==(const Multitape&, const Multitape&) = default;
};

/// The alphabet that a machine begins with.
Alphabet alphabetWithBlank(std::string name);

/// Empty unless just one symbol is read on each tape.
std::vector<Symbol> exactReadsOf(const std::vector<TapeAction>& tapes);
/// Whether some symbols can be scanned that both rules read.
bool overlap(const MultiRule& first, const MultiRule& second);
/// Whether no two rules of one state and rank overlap, unless they do the same.
bool isDeterministic(const Multitape& machine);

/// The machine in its simplest form: a table if it is deterministic and has one two-way tape. Marks
/// the symbols that its rules name. Throws Exhausted if the table would be too large.
Machine machineOf(Multitape machine);
/// Any machine in this form, with the same final tape and result.
Multitape multitapeOf(const Machine& machine);

}  // namespace ctchain::turing
