// A machine on its way into another tool's format, and the changes that those formats ask for.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "turing/model/multitape.hpp"
#include "turing/model/rules.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

struct Draft {
  /// Over the tape's alphabet. Names have no control characters.
  Rules rules;
  /// For a machine that is not plain, the rules of the first states. Their rows then have none.
  std::vector<std::vector<MultiRule>> multiRules;
  std::size_t tapeCount = 1;
  bool isDeterministic = true;
  std::optional<Tape> tape;
  /// Whether the tape was asked for, rather than carried by the machine's own file.
  bool needsTape = false;
  bool takesAnySymbol = false;
  /// For each symbol, whether the machine or its tape has it.
  std::vector<bool> isKnown;
  /// One line each.
  std::vector<std::string> comments;
  std::vector<std::string> warnings;
};

/// Gives each symbol but the blank one character that is not in `reserved`, and says what changed.
void respellSymbols(Draft& draft, std::string_view reserved);
/// Changes the states' names by `respell`, and numbers those that are then the same. The start
/// state has the first choice.
void respellStates(Rules& rules, const std::function<std::string(State)>& respell);

/// Replaces a row's `otherwise` by a rule for each known symbol that it stands for.
void spellOutWildcard(Row& row, State state, const std::vector<bool>& isKnown);
/// The state's rules with one known symbol for each tape to read and to write, and with no ranks.
/// A Row's rules leave the other tapes blank. Throws Exhausted if they would be too many.
std::vector<MultiRule> spelledRules(const Draft& draft, State state);
/// Whether a rule of the state also reads symbols that it does not name.
bool hasWildcard(const Draft& draft, State state);
void warnOfWildcards(Draft& draft, std::string_view tool);
/// Puts states before the start that write the tape, for a format that has no place for it.
void addTapeWriter(Draft& draft);
/// The same if the tape was asked for, and else a warning that it is left out.
void writeTapeByStates(Draft& draft, std::string_view tool);
/// Whether every object in JavaScript has this member, so that a site takes it for no state's name.
bool isInheritedInJavaScript(std::string_view name);

/// The cells from the left, with `headMark` before the head's unless that is the first.
std::string spellTape(const Tape& tape, const Alphabet& alphabet, std::string_view headMark = {});

std::string writeMorphett(Draft& draft);
std::string writeYaml(Draft& draft, bool keepBlank);
std::string writeJflap(Draft& draft);
std::string writeUgarte(Draft& draft);

}  // namespace ctchain::turing
