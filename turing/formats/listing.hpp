// A machine as the line formats list it. Each of them only splits its lines and says what its
// conventions are, and one reader makes the machine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/read_options.hpp"

namespace ctchain::turing {

struct ListedAction {
  std::string read;
  std::string write;
  /// How far the head moves to the right.
  int cells = 0;
};

struct ListedRule {
  Span span;
  std::string state;
  /// One for each tape.
  std::vector<ListedAction> tapes;
  std::string next;
};

/// What two rules for the same state and symbols mean, unless the user says.
enum class Rivalry { Refused, LastWins, Choice };

struct Listing {
  Format format{};
  std::vector<ListedRule> rules;
  /// Empty if the file does not say.
  std::string start;
  std::string blankName = "_";
  /// It reads any symbol, and writes the one that was read. Rules with fewer of them go first.
  std::string wildcard;
  /// Whether the wildcard also stands for any state, and for the same state.
  bool hasWildStates = false;
  Rivalry rivalry = Rivalry::Refused;
  /// A run ends on entering any of these. Without `accepting`, the names say what accepts.
  std::vector<std::string> accepting;
  std::vector<std::string> rejecting;
  std::vector<std::string> halting;
  /// Where there is no rule, the machine goes to this state and counts a step. Else it just halts.
  std::string fallback;
  /// The input that the file carries, and what stands for a blank there besides `blankName`.
  std::optional<std::string> tape;
  std::string blanksInTape;
};

/// Throws InputError, and Exhausted for a table that is too large.
Machine readListing(const Listing& listing, const Source& source, const ReadOptions& options,
                    Warnings& warnings);

}  // namespace ctchain::turing
