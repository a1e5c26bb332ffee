// How a machine's tapes are written, and the one that its file may carry.
#include <fmt/core.h>

#include "chain/languages/turing.hpp"
#include "turing/formats/write.hpp"
#include "turing/model/tape_text.hpp"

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

turing::Tape readTape(const Program& machine, const Source& text, turing::Alphabet& alphabet) {
  return turing::parseTape(text, alphabet, tapeNamesOf(machine).starMarksHead);
}

}  // namespace

TapeNames tapeNamesOf(const Program& machine) {
  const turing::Alphabet& own = machine.as<turing::Machine>().alphabet();
  const turing::Conventions& conventions = conventionsOf(machine);
  if (conventions.format || savedWords(machine).empty()) return {own, conventions.starMarksHead()};
  const TapeNames saved = tapeNamesIn(savedWords(machine));
  return {turing::namesBeforeUnfolding(own, saved.alphabet), saved.starMarksHead};
}

turing::Alphabet alphabetOf(const Program& machine) { return tapeNamesOf(machine).alphabet; }

bool runsOnTapes(const Program& machine) {
  if (machine.codings.empty()) return conventionsOf(machine).format.has_value();
  const CodingRule* last = machine.codings.back().rule;
  return last == &coding::tape || last == &coding::direct;
}

turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet) {
  const auto* text = inputs.size() == 1 ? std::get_if<TapeText>(inputs.data()) : nullptr;
  turing::Tape tape = text != nullptr ? readTape(machine, Source("tape", text->cells), alphabet)
                                      : turing::tapeOfNumbers(allAs<Natural>(inputs));
  if (conventionsOf(machine).writesItsInput && &domainOf(machine) != &tapes &&
      tape != turing::Tape()) {
    throw InputError(fmt::format("{} writes its own input, so it takes no other", machine.name));
  }
  return tape;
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
    options.ownTape = readTape(machine, Source("the machine's input", *text), options.alphabet);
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
  if (!conventions.format || program.codings.size() > 1 || &domainOf(program) != &tapes) {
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
  if (program.parent == nullptr && (!conventions.format || codingOfSavedChart(program))) return;
  warnings.push_back(
      {.severity = Severity::Warning,
       .message = conventions.writesItsInput
                      ? "this machine writes its own input, so it must be given an empty tape"
                      : "the result does not keep the input that this file carries"});
}

}  // namespace ctchain::chain
