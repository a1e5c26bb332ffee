// What the rest of chain/ needs of a language. Each has one file in languages/, and one row in the
// table in language.cpp.
#pragma once

#include <any>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "chain/data/answer.hpp"
#include "chain/data/settings.hpp"
#include "chain/languages/program.hpp"
#include "core/figure/figure.hpp"
#include "core/json/json.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::chain {

struct Size {
  std::size_t count = 0;
  /// In the singular: "command".
  std::string_view unit;
};

struct Place {
  /// "label 3: X := X - 1", "function REVERSE".
  std::string text;
  /// Where in the program's source, if that is known.
  std::optional<Span> span;
  /// How a listing shows it, if not as `text` does.
  std::string listed = {};
};

/// What Language::parse gives, if the program's own type keeps no places.
struct Parsed {
  std::any syntax;
  Lines lines;
};

/// What a glance at a text says of its language.
enum class Likeness { Unlike, Possible, Certain };

struct Recorder;

struct Language {
  std::string_view name;
  /// With its dot.
  std::string_view extension;
  /// For help and messages: "the list machine".
  std::string_view title;

  /// These two throw InputError, and give the language's own type of program, or a Parsed.
  std::any (*parse)(const Source& source, Warnings& warnings);
  std::any (*readJson)(JsonValue artifact);
  std::string (*print)(const Program& program);
  void (*writeJson)(JsonWriter& writer, const Program& program);

  /// These two leave codings aside.
  const Domain& (*domain)(const Program& program);
  Arity (*arity)(const Program& program);
  Size (*size)(const Program& program);
  /// Gives nothing for an index that is out of range, as one from a source map may be.
  std::optional<Place> (*place)(const Program& program, std::uint32_t index);
  /// The inputs are coded, and as many as the arity allows. The caller has set the budget.
  Answer (*run)(const Program& program, std::span<const Value> inputs, const Settings& settings);

  // All that follows is optional.

  /// Values that the program mentions, which made-up inputs should mention too.
  std::vector<Value> (*constants)(const Program& program) = nullptr;
  /// The program with each of these instructions made a jump to itself.
  std::any (*withTraps)(const Program& program, std::span<const std::uint32_t> indices) = nullptr;
  /// The text of a random program, for `fuzz`.
  std::string (*generate)(Choices& choices) = nullptr;
  /// Coded inputs that the program carries, and runs on if it is given none.
  std::optional<Inputs> (*ownInputs)(const Program& program) = nullptr;
  /// Whether its answers have a result. This too leaves codings aside.
  bool (*decides)(const Program& program) = nullptr;
  /// Whether any of its programs can be given a tape instead of its usual inputs.
  bool takesTape = false;
  /// Whether Settings::strategy matters to running and compiling it.
  bool hasStrategy = false;
  /// The flags of a Reading that it takes, as words: "entry church".
  std::string_view readingFlags = {};
  /// Stands in for `parse` when any of those is given, and gets only those.
  std::any (*parseAsAsked)(const Source& source, const Reading& reading,
                           Warnings& warnings) = nullptr;
  /// For `--all`: one of the things that the file gives to run, or nothing after the last.
  std::any (*part)(const Program& program, std::size_t index) = nullptr;

  /// More extensions, with spaces between.
  std::string_view otherExtensions = {};
  /// Codings that a text has by the way it is spelt. The text is one that `parse` takes.
  Codings (*impliedCodings)(const Source& source) = nullptr;

  /// A file that names no language is tried in each that is possible, the highest precedence first.
  int precedence = 0;
  Likeness (*likeness)(const Source& source) = nullptr;
  /// Throws InputError if a program that was found so could as well mean something else.
  void (*vetGuess)(const Program& program) = nullptr;
  /// The one coding that a saved program has instead of its own, if it needs one.
  std::optional<Coding> (*codingWhenSaved)(const Program& program) = nullptr;
  /// Warns of what is lost in saving a program of this language, or one that was compiled from it.
  void (*warnOfSaving)(const Program& program, Warnings& warnings) = nullptr;

  /// Adds a move to the viewer's recording. Without it, the viewer shows the text of the trace.
  void (*record)(Recorder& recorder, const TraceLine& line) = nullptr;
  /// The instructions that one jumps to, which tell the viewer where loops are.
  std::vector<std::uint32_t> (*targets)(const Program& program, std::uint32_t index) = nullptr;
  /// Whether its instructions nest, so that the viewer lists its printed text and not one a line.
  bool isNested = false;

  /// Its figures, if it has them. `start` holds coded inputs, and `note` names the codings.
  figure::Figure (*flowChart)(const Program& program) = nullptr;
  figure::Figure (*stateDiagram)(const Program& program, const std::optional<Inputs>& start,
                                 const std::string& note) = nullptr;
};

extern const Language lisp0Language;
extern const Language listLanguage;
extern const Language registerLanguage;
extern const Language simpleLanguage;
extern const Language turingLanguage;
extern const Language sLanguage;
extern const Language equationsLanguage;
extern const Language stackLanguage;
extern const Language lambdaLanguage;
extern const Language urmLanguage;
extern const Language whileLanguage;
extern const Language muLanguage;

/// The levels of the chain from the top, then the other languages. Only tests add rows while the
/// program runs.
std::vector<const Language*>& allLanguages();

/// Letter case does not matter. Throws InputError.
const Language& languageNamed(std::string_view name);
/// The usual one first.
std::vector<std::string> extensionsOf(const Language& language);
/// The language that the extension of `path` stands for, or null.
const Language* languageOfPath(std::string_view path);
/// Letter case does not matter.
bool hasExtension(std::string_view path, std::string_view extension);

/// For Language::domain, where all programs have the same.
template <const Domain& domain>
const Domain& always(const Program& /*program*/) {
  return domain;
}

/// For Language::parse and Language::readJson.
template <auto parse>
std::any parseWith(const Source& source, Warnings& warnings) {
  Parsed parsed;
  if constexpr (requires { parse(source, warnings, &parsed.lines); }) {
    parsed.syntax = parse(source, warnings, &parsed.lines);
    return parsed;
  } else if constexpr (requires { parse(source, &parsed.lines); }) {
    parsed.syntax = parse(source, &parsed.lines);
    return parsed;
  } else if constexpr (requires { parse(source, warnings); }) {
    return parse(source, warnings);
  } else {
    return parse(source);
  }
}
template <auto read>
std::any readWith(JsonValue artifact) {
  return read(artifact);
}

/// Fills in `print`, `writeJson` and `size` from the functions and members of the language's own
/// type of program.
template <class Syntax>
constexpr Language withSyntax(Language row) {
  row.print = [](const Program& program) { return print(program.as<Syntax>()); };
  row.writeJson = [](JsonWriter& writer, const Program& program) {
    writeJson(writer, program.as<Syntax>());
  };
  row.size = [](const Program& program) {
    const auto& syntax = program.as<Syntax>();
    if constexpr (requires { syntax.commands; }) {
      return Size{syntax.commands.size(), "command"};
    } else if constexpr (requires { syntax.instructions; }) {
      return Size{syntax.instructions.size(), "instruction"};
    } else {
      return Size{syntax.expressions.size(), "expression"};
    }
  };
  return row;
}

/// An engine's options. `toLine` is used only in a trace, and must outlive the run.
template <class Snapshot, class ToLine>
RunOptions<Snapshot> optionsFor(const Settings& settings, const ToLine& toLine) {
  RunOptions<Snapshot> options{settings.literal, settings.maxSteps};
  if (settings.trace) {
    options.observer = [&](const Snapshot& snapshot) {
      TraceLine line = toLine(snapshot);
      line.snapshot = &snapshot;
      settings.trace(line);
    };
  }
  return options;
}

}  // namespace ctchain::chain
