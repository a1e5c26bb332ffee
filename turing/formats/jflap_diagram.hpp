// A JFLAP 7 machine as it is drawn: automata whose states may hold further automata.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/read_options.hpp"

namespace ctchain::turing::jflap {

/// The blank, as JFLAP shows it.
inline constexpr const char* blankName = "□";

struct Arrow {
  /// What is written may be a variable.
  std::vector<TapeAction> tapes;
  /// The variable that `a,b}w` sets to the scanned symbol.
  std::optional<Symbol> binds;
  std::size_t to = 0;

  friend bool operator==(const Arrow&, const Arrow&) = default;
};

struct Node {
  std::string name;
  bool isFinal = false;
  /// The automaton within a building block.
  std::optional<std::size_t> inner;
  /// In the order in which they are tried.
  std::vector<Arrow> arrows;
  /// Whether two of them can read the same.
  bool hasRivals = false;
};

struct Automaton {
  std::vector<Node> nodes;
  std::size_t initial = 0;
};

/// The first automaton is the machine, and none holds itself.
struct Diagram {
  Alphabet alphabet = {blankName, "1"};
  std::size_t tapeCount = 1;
  /// Whether every arrow of the top level that matches is taken, and not just the first.
  bool branches = false;
  std::vector<Automaton> automata;
};

class File;

/// Throws InputError.
Diagram parseDiagram(const File& file, const ReadOptions& options, Warnings& warnings);

}  // namespace ctchain::turing::jflap
