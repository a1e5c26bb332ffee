// How a machine's tapes are written, and the one that its file may carry.
#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"
#include "chain/languages/turing.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/write.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/multitape/input.hpp"

namespace ctchain::chain {
namespace {

const turing::Conventions& conventionsOf(const Program& machine) {
  return machine.as<turing::Machine>().conventions();
}

/// The words of the `tape` coding that a flow chart was saved with.
std::string_view savedWords(const Program& machine) {
  const bool hasCoding = !machine.codings.empty() && machine.codings.back().rule == &coding::tape;
  return hasCoding ? std::string_view(machine.codings.back().alphabet) : "";
}

std::optional<std::string> carriedText(const Program& machine) {
  if (conventionsOf(machine).format) return conventionsOf(machine).tape;
  std::string text = inputIn(savedWords(machine));
  return text.empty() ? std::nullopt : std::optional(std::move(text));
}

void addWarning(Answer& answer, std::string_view message) {
  answer.remark += fmt::format("{}warning: {}", answer.remark.empty() ? "" : "\n", message);
}

// Answers show a blank as `_` and are read back so, though to some tools that is any other symbol.
void warnOfUnderscores(const Program& program, std::span<const Value> inputs,
                       const turing::Alphabet& alphabet, const SpellTape& spell, Answer& answer) {
  const std::string& blankName = alphabet.front();
  if (blankName == "_") return;
  if (std::ranges::find(alphabet, "_") != alphabet.end()) {
    if (as<TapeText>(answer.value).cells.find('_') == std::string::npos) return;
    const std::string exact = spell(blankName);
    answer.details.push_back({"exact_tape", exact});
    return addWarning(answer, fmt::format("'_' shows both a blank and a symbol of this machine; "
                                          "with '{}' for a blank, the tape is '{}'",
                                          blankName, shorten(exact, 200)));
  }
  const std::optional<turing::Format> format = conventionsOf(program).format;
  const bool isOrdinaryAtHome =
      format && format != turing::Format::Bbchallenge && format != turing::Format::Native;
  if (isOrdinaryAtHome && !inputs.empty() &&
      as<TapeText>(inputs[0]).cells.find('_') != std::string::npos) {
    addWarning(answer,
               "'_' in the input was read as a blank, which it is not in the machine's own tool");
  }
}

}  // namespace

TapeNames tapeNamesOf(const Program& machine) {
  const turing::Alphabet& own = machine.as<turing::Machine>().alphabet();
  const turing::Conventions& conventions = conventionsOf(machine);
  if (conventions.format || savedWords(machine).empty()) {
    return {own, conventions.starMarksHead(), conventions.layout};
  }
  const TapeNames saved = tapeNamesIn(savedWords(machine));
  return {turing::namesBeforeUnfolding(own, saved.alphabet), saved.starMarksHead};
}

turing::Alphabet alphabetOf(const Program& machine) { return tapeNamesOf(machine).alphabet; }

bool runsOnTapes(const Program& machine) {
  if (machine.codings.empty()) return conventionsOf(machine).format.has_value();
  const CodingRule* last = machine.codings.back().rule;
  return last == &coding::tape || last == &coding::direct;
}

std::size_t typedTapesOf(const Program& machine) {
  if (const std::size_t typed = conventionsOf(machine).layout.tapes; typed > 0) return typed;
  return multitapeIn(machine) != nullptr ? multitapeIn(machine)->tapeCount : 1;
}

bool isSavedAsRules(const Program& machine) {
  const turing::Conventions& conventions = conventionsOf(machine);
  return multitapeIn(machine) != nullptr || conventions.format == turing::Format::Native ||
         conventions.layout.tapes > 0;
}

std::vector<turing::Tape> startingTapes(const Program& machine, std::span<const Value> inputs,
                                        turing::Alphabet& alphabet) {
  if (inputs.empty() || !std::holds_alternative<TapeText>(inputs.front())) {
    return {turing::tapeOfNumbers(allAs<Natural>(inputs))};
  }
  if (const std::size_t most = typedTapesOf(machine); inputs.size() > most) {
    throw InputError(fmt::format("{} has {}, but was given {}", machine.name, counted(most, "tape"),
                                 inputs.size()));
  }
  std::vector<std::string> texts;
  for (const Value& input : inputs) texts.push_back(as<TapeText>(input).cells);
  const TapeNames names = tapeNamesOf(machine);
  return turing::readTapes(texts, alphabet, names.starMarksHead, names.layout);
}

turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet) {
  std::vector<turing::Tape> all = startingTapes(machine, inputs, alphabet);
  if (all.size() > 1) throw InputError("only the first tape can be given here");
  turing::Tape tape = std::move(all.front());
  trim(tape);
  if (conventionsOf(machine).writesItsInput && &domainOf(machine) != &tapes &&
      tape != turing::Tape()) {
    throw InputError(fmt::format("{} writes its own input, so it takes no other", machine.name));
  }
  return tape;
}

void warnOfAmbiguousTape(const Program& machine, std::span<const Value> inputs,
                         const turing::Alphabet& alphabet, const SpellTape& spell, Answer& answer) {
  if (&domainOf(machine) != &tapes) return;
  warnOfUnderscores(machine, inputs, alphabet, spell, answer);
  if (conventionsOf(machine).layout.tapes > 0 &&
      as<TapeText>(answer.value).cells.find("<other>") != std::string::npos) {
    addWarning(answer, "<other> stands for input symbols that the original machine never names");
  }
}

namespace {

turing::WriteOptions writeOptions(const Program& machine, const std::optional<Inputs>& start,
                                  const std::string& note) {
  turing::WriteOptions options{.alphabet = alphabetOf(machine),
                               .takesAnySymbol = &domainOf(machine) == &tapes};
  if (!options.takesAnySymbol) options.note = note;
  if (start) {
    options.tape = startingTape(machine, *start, options.alphabet);
  } else if (const std::optional<std::string> text = carriedText(machine)) {
    options.ownTape = startingTape(machine, Inputs{TapeText{*text}}, options.alphabet);
  }
  return options;
}

}  // namespace

std::string writeForTool(const Program& machine, turing::Format format,
                         const std::optional<Inputs>& start, const std::string& note,
                         Warnings& warnings) {
  return turing::write(machine.as<turing::Machine>(), format, writeOptions(machine, start, note),
                       warnings);
}

figure::Figure drawStates(const Program& machine, const std::optional<Inputs>& start,
                          const std::string& note) {
  return turing::draw(machine.as<turing::Machine>(), writeOptions(machine, start, note));
}

std::optional<Inputs> carriedInputs(const Program& program) {
  const std::optional<std::string> tape = carriedText(program);
  if (!tape && !conventionsOf(program).writesItsInput) return std::nullopt;
  Inputs text = {TapeText{tape.value_or("")}};
  if (runsOnTapes(program)) return text;
  turing::Alphabet alphabet = alphabetOf(program);
  const auto carried = turing::numbersOfTape(startingTape(program, text, alphabet));
  if (carried) return Inputs(carried->begin(), carried->end());
  return text;
}

// Another tool's machine is saved as a flow chart. Under this coding that takes, gives and carries
// the same tapes.
std::optional<Coding> codingOfSavedChart(const Program& program) {
  const turing::Conventions& conventions = conventionsOf(program);
  if (!conventions.format || isSavedAsRules(program) || program.codings.size() > 1 ||
      &domainOf(program) != &tapes) {
    return std::nullopt;
  }
  const turing::Alphabet& alphabet = program.as<turing::Machine>().alphabet();
  TapeNames names{.starMarksHead = conventions.starMarksHead()};
  for (std::size_t index = 0; index < conventions.isNamed.size(); ++index) {
    if (conventions.isNamed[index]) names.alphabet.push_back(alphabet[index]);
  }
  return Coding{&coding::tape, 1, wordsOf(names, conventions.tape.value_or(""))};
}

// A machine over coded data has no such place for its input, and nor has another language.
void warnOfUnsavedInput(const Program& program, Warnings& warnings) {
  const Program origin = lineage(program).front();
  const turing::Conventions& conventions = conventionsOf(origin);
  if (!carriedInputs(origin)) return;
  if (program.language == &turingLanguage && isSavedAsRules(program)) return;
  if (program.parent == nullptr && (!conventions.format || codingOfSavedChart(program))) return;
  warnings.push_back(
      {.severity = Severity::Warning,
       .message = conventions.writesItsInput
                      ? "this machine writes its own input, so it must be given an empty tape"
                      : "the result does not keep the input that this file carries"});
}

}  // namespace ctchain::chain
