// Any Turing machine: a flow chart of section 11, or a state table from another tool.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "turing/model/syntax.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

enum class Format { Morphett, Yaml, Jflap, Bbchallenge, Dot };

/// Its weights are the steps that its own tool counts. A transition that halts neither writes nor
/// moves, and every transition continues or halts.
struct Imported {
  Format format{};
  /// Every symbol is one character.
  Table table;
  /// What each state does on a symbol outside the alphabet. To write `keep` leaves that symbol.
  std::vector<Transition> otherwise;
  /// For each state, whether to halt there is to accept: in JFLAP a final state, and elsewhere a
  /// state with no rules whose name does not say "reject".
  std::vector<bool> accepting;
  /// For each symbol, whether the file has it. An alphabet always has `1`, and JFLAP's variables.
  std::vector<bool> isNamed;
  /// The starting tape that the file carries, which parseTape reads as the machine's tool does.
  std::optional<std::string> tape;
  /// Whether its first states write the input, as in a JFLAP file that we made with one.
  bool writesItsInput = false;

  /// Whether a `*` in the text of its tape stands before the head's cell.
  bool starMarksHead() const { return format == Format::Morphett; }

  static constexpr Symbol keep{maxSymbols};
  friend bool operator==(const Imported&, const Imported&) = default;
};

using Machine = std::variant<Program, Imported>;

const Alphabet& alphabetOf(const Machine& machine);

/// The machine's table over `alphabet`, which begins with the machine's own.
Table tableOf(const Program& program, const Alphabet& alphabet);
Table tableOf(const Imported& machine, const Alphabet& alphabet);

/// A flow chart that leaves the same tape, with its symbols in the same order. The blank becomes
/// `*`, and a symbol whose name a flow chart cannot have gets its code: `*` becomes `U2A`.
Program unfold(const Imported& machine);
/// The alphabet of such a flow chart, under the names `own` that the machine had for its symbols.
/// Those that the flow chart never mentions come last.
Alphabet namesBeforeUnfolding(Alphabet chart, const Alphabet& own);

}  // namespace ctchain::turing
