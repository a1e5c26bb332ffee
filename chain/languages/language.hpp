// What the rest of chain/ needs of a language. Each has one file in languages/, and one row in the
// table in language.cpp.
#pragma once

#include <any>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "chain/data/settings.hpp"
#include "chain/languages/program.hpp"
#include "core/json/json.hpp"
#include "core/run/outcome.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::chain {

/// Something more that a language says about a run, such as a Turing machine's final state.
struct Detail {
  std::string name;
  std::string text;
};

struct Answer : Result<Value> {
  std::vector<Detail> details;
  /// What a person should be told beside the value, if anything.
  std::string remark = {};
};

template <class Kind>
Answer answerOf(Result<Kind> result) {
  return {{result, std::move(result.value)}};
}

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
};

struct Language {
  std::string_view name;
  /// With its dot.
  std::string_view extension;
  /// For help and messages: "the list machine".
  std::string_view title;

  /// These two throw InputError, and give the language's own type of program.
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

  /// Optional: values that the program mentions, which made-up inputs should mention too.
  std::vector<Value> (*constants)(const Program& program) = nullptr;
  /// Optional: the program with each of these instructions made a jump to itself.
  std::any (*withTraps)(const Program& program, std::span<const std::uint32_t> indices) = nullptr;
  /// Optional: the text of a random program, for `fuzz`.
  std::string (*generate)(Choices& choices) = nullptr;
  /// Optional: coded inputs that the program carries, and runs on if it is given none.
  std::optional<Inputs> (*ownInputs)(const Program& program) = nullptr;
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

/// The levels of the chain from the top, then the other languages.
std::span<const Language* const> allLanguages();
inline constexpr std::size_t levelCount = 5;

/// Letter case does not matter. Throws InputError.
const Language& languageNamed(std::string_view name);
/// The language that the extension of `path` stands for, or null.
const Language* languageOfPath(std::string_view path);
/// Letter case does not matter.
bool hasExtension(std::string_view path, std::string_view extension);

/// For Language::domain, where all programs have the same.
template <const Domain& domain>
const Domain& always(const Program& /*program*/) {
  return domain;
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
