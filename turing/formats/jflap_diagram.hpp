// A JFLAP machine as it is drawn: automata whose states may hold further automata.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing::jflap {

/// The blank, as JFLAP shows it.
inline constexpr const char* blankName = "□";

struct Arrow {
  /// It matches these symbols, or if it is negated all others: `!a`, and `~` with none.
  std::vector<Symbol> read;
  bool negated = false;
  /// The variable that `a,b}w` sets to the scanned symbol.
  std::optional<Symbol> binds;
  /// A symbol, a variable or Imported::keep.
  Symbol write{};
  Move move{};
  std::size_t to = 0;

  bool matches(Symbol scanned) const;
  friend bool operator==(const Arrow&, const Arrow&) = default;
};

struct Node {
  std::string name;
  bool isFinal = false;
  /// The automaton within a building block.
  std::optional<std::size_t> inner;
  /// In the order in which they are tried.
  std::vector<Arrow> arrows;
};

struct Automaton {
  std::vector<Node> nodes;
  std::size_t initial = 0;
};

/// The first automaton is the machine, and none holds itself.
struct Diagram {
  Alphabet alphabet = {blankName, "1"};
  std::vector<Automaton> automata;
};

/// Throws InputError.
Diagram parseDiagram(const Source& source, Warnings& warnings);

}  // namespace ctchain::turing::jflap
