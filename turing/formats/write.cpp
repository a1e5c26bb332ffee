#include "turing/formats/write.hpp"

#include <stdexcept>

#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/draft.hpp"
#include "turing/formats/jflap_diagram.hpp"
#include "turing/formats/state_diagram.hpp"

namespace ctchain::turing {
namespace {

std::string oneLine(std::string_view text) {
  std::string line;
  const std::string shown = printable(text);
  for (std::size_t at = 0; at < shown.size();) {
    const char32_t character = nextCharacter(shown, at);
    const bool breaks = character < ' ' || character == 0x2028 || character == 0x2029;
    appendCharacter(line, breaks || character == 0xFFFE || character == 0xFFFF ? ' ' : character);
  }
  return line;
}

Draft draftOf(const Machine& machine, const WriteOptions& options) {
  Draft draft{.rules = machine.rules(),
              .tape = options.tape ? options.tape : options.ownTape,
              .needsTape = options.tape.has_value(),
              .takesAnySymbol = options.takesAnySymbol};
  if (!options.alphabet.empty()) draft.rules.alphabet = options.alphabet;
  if (options.takesAnySymbol) draft.isKnown = machine.conventions().isNamed;
  draft.isKnown.resize(draft.rules.alphabet.size(), true);
  if (draft.tape) {
    for (const Block& block : contentsOf(*draft.tape)) draft.isKnown[indexOf(block.symbol)] = true;
  }
  acceptOnlyInFinalStates(draft.rules);
  for (Row& row : draft.rules.rows) row.name = oneLine(row.name);
  if (!options.note.empty()) draft.comments.push_back(oneLine(options.note));
  return draft;
}

std::string writeDraft(Draft& draft, Format format, const Machine& machine) {
  // Where the blank is a symbol like any other, as 0 is in a busy beaver, users type it so.
  const std::string& blankName = draft.rules.alphabet.front();
  const bool namesItsBlank =
      machine.conventions().format == Format::Yaml ||
      (blankName != "*" && blankName != "_" && blankName != jflap::blankName);
  switch (format) {
    case Format::Morphett: return writeMorphett(draft);
    case Format::Yaml: return writeYaml(draft, namesItsBlank);
    case Format::Jflap: return writeJflap(draft);
    case Format::Native:
    case Format::Dot:
    case Format::Bbchallenge: break;
  }
  throw std::invalid_argument("a machine is not written in that form");
}

}  // namespace

std::string write(const Machine& machine, Format format, const WriteOptions& options,
                  Warnings& warnings) {
  Draft draft = draftOf(machine, options);
  std::string text = writeDraft(draft, format, machine);
  for (std::string& message : draft.warnings) {
    warnings.push_back({.severity = Severity::Warning, .message = std::move(message)});
  }
  return text;
}

figure::Figure draw(const Machine& machine, const WriteOptions& options) {
  if (machine.multitape() == nullptr) return stateDiagram(draftOf(machine, options));
  Multitape shown = *machine.multitape();
  if (!options.alphabet.empty()) shown.alphabet = options.alphabet;
  for (MultiRow& row : shown.rows) row.name = oneLine(row.name);
  return stateDiagram(std::move(shown), options.tape ? options.tape : options.ownTape);
}

}  // namespace ctchain::turing
