// Any Turing machine: a flow chart of section 11, a state table from another tool, or a machine
// with several tapes, choices or one-way tapes.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "turing/model/syntax.hpp"
#include "turing/model/table.hpp"

namespace ctchain::turing {

/// Native is our own text and JSON for a Multitape, and Ugarte is turingmachinesimulator.com.
enum class Format {
  Native,
  Morphett,
  Yaml,
  Jflap,
  Bbchallenge,
  Dot,
  Ugarte,
  Tursi,
  Automatarium,
  Course
};

/// How the tapes that a user types become the starting tapes of a machine that a construction made.
/// One word with the head on its first cell always stays as it is.
struct InputLayout {
  /// How many can be typed. 0 is for a machine that no construction made: one for each of its own.
  std::uint32_t tapes = 0;
  /// How many of them, from the first, stand for one-way tapes.
  std::uint32_t walls = 0;
  /// Whether they all go on one tape.
  bool isJoined = false;
  friend bool operator==(const InputLayout&, const InputLayout&) = default;
};

/// What a machine's file says besides its transitions.
struct Conventions {
  /// The other tool that it is from, if any. Such a machine takes tapes, and its states have names.
  std::optional<Format> format;
  /// Whether it accepts or rejects when it halts.
  bool decides = false;
  /// For each symbol, whether the file has it. An alphabet always has `1`, and JFLAP's variables.
  std::vector<bool> isNamed;
  /// The starting tape that the file carries, which parseTape reads as the machine's tool does.
  std::optional<std::string> tape;
  /// Whether its first states write the input, as in a JFLAP file that we made with one.
  bool writesItsInput = false;
  InputLayout layout = {};

  /// Whether a `*` in the text of its tape stands before the head's cell.
  bool starMarksHead() const { return format == Format::Morphett; }
  friend bool operator==(const Conventions&, const Conventions&) = default;
};

/// Its weights are the steps that its own tool counts. A transition that halts neither writes nor
/// moves, and every transition continues or halts.
struct Imported : Conventions {
  /// Every symbol is one character.
  Table table;
  /// What each state does on a symbol outside the alphabet. To write `keep` leaves that symbol.
  std::vector<Transition> otherwise;
  /// For each state, whether to halt there is to accept, or if the machine does not decide, to
  /// end as intended.
  std::vector<bool> accepting;

  static constexpr Symbol keep{maxSymbols};
  friend bool operator==(const Imported&, const Imported&) = default;
};

struct Multitape;
struct Rules;

/// A place is the index of a flow chart's command, or of a table's state. Copies are cheap.
class Machine {
 public:
  Machine(Program chart);
  Machine(Imported table);
  /// Readers and compilers call machineOf, which keeps this form for machines that need it.
  explicit Machine(Multitape machine);

  /// Null if the machine is plain: deterministic, with one two-way tape.
  const Multitape* multitape() const { return shared_->multitape.get(); }
  const Alphabet& alphabet() const;
  const Conventions& conventions() const;
  /// How many numbers it says that it takes, or 0.
  std::size_t inputCount() const;

  /// How many places it has.
  std::size_t size() const;
  /// The number of a label, or the name of a state.
  std::string nameOf(std::uint32_t place) const;
  /// The command, or the state's rules, on one line.
  std::string print(std::uint32_t place) const;
  /// The result of a run that halts there, if the machine decides.
  std::optional<Decision> decisionAt(std::uint32_t place) const;

  /// These three give the same machine in another form. `alphabet` begins with the machine's own.
  /// Like `visit`, they throw InputError unless it is plain.
  Table table(const Alphabet& alphabet) const;
  Rules rules() const;
  const Program& chart() const;

  /// For the engines, which run each form in its own way.
  template <class Use>
  decltype(auto) visit(const Use& use) const {
    requirePlain();
    return std::visit(use, shared_->form);
  }

 private:
  void requirePlain() const;

  struct Shared {
    std::variant<Program, Imported> form;
    Conventions conventions;
    std::optional<Program> unfolded;
    /// If set, it stands for `form`.
    std::shared_ptr<const Multitape> multitape;
  };
  std::shared_ptr<Shared> shared_;
};

/// The machine's table over `alphabet`, which begins with the machine's own.
Table tableOf(const Program& program, const Alphabet& alphabet);
Table tableOf(const Imported& machine, const Alphabet& alphabet);

/// A flow chart with the same final tape and result, and its symbols in the same order. The blank
/// becomes
/// `*`, and a symbol whose name a flow chart cannot have gets its code: `*` becomes `U2A`.
Program unfold(const Imported& machine);
/// The alphabet of such a flow chart, under the names `own` that the machine had for its symbols.
/// Those that the flow chart never mentions come last.
Alphabet namesBeforeUnfolding(Alphabet chart, const Alphabet& own);

}  // namespace ctchain::turing
