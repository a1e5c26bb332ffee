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

// Other tools accept on entering a state, so one that has rules hands that on, by a last rule.
void takeRules(Draft& draft, const Multitape& machine) {
  Rules& rules = draft.rules;
  rules = {.alphabet = machine.alphabet, .start = machine.start, .decides = machine.decides};
  draft.tapeCount = machine.tapeCount;
  draft.isDeterministic = isDeterministic(machine);
  const auto accept = idAt<State>(machine.rows.size());
  bool needsState = false;
  for (const MultiRow& row : machine.rows) {
    rules[rules.addState(row.name)].accepting = row.accepting && row.rules.empty();
    draft.multiRules.push_back(row.rules);
    if (!row.accepting || row.rules.empty()) continue;
    draft.multiRules.back().push_back(
        {std::vector<TapeAction>(machine.tapeCount), accept, UINT32_MAX});
    needsState = true;
  }
  if (needsState) rules[rules.addState("accept")].accepting = true;
}

// Unless the format `hasTapes`, the machine must be plain. None has one-way tapes.
Draft draftOf(const Machine& machine, const WriteOptions& options, bool hasTapes = false) {
  Draft draft{.tape = options.tape ? options.tape : options.ownTape,
              .needsTape = options.tape.has_value(),
              .takesAnySymbol = options.takesAnySymbol};
  const Multitape* multitape = machine.multitape();
  if (hasTapes && multitape != nullptr && multitape->oneWayTapes == 0) {
    takeRules(draft, *multitape);
  } else {
    draft.rules = machine.rules();
    acceptOnlyInFinalStates(draft.rules);
  }
  if (!options.alphabet.empty()) draft.rules.alphabet = options.alphabet;
  if (options.takesAnySymbol) draft.isKnown = machine.conventions().isNamed;
  draft.isKnown.resize(draft.rules.alphabet.size(), true);
  if (draft.tape) {
    for (const Block& block : contentsOf(*draft.tape)) draft.isKnown[indexOf(block.symbol)] = true;
  }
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
    case Format::Ugarte: return writeUgarte(draft);
    case Format::Jflap: return writeJflap(draft);
    case Format::Native:
    case Format::Dot:
    case Format::Tursi:
    case Format::Automatarium:
    case Format::Course:
    case Format::Bbchallenge: break;
  }
  throw std::invalid_argument("a machine is not written in that form");
}

}  // namespace

std::string write(const Machine& machine, Format format, const WriteOptions& options,
                  Warnings& warnings) {
  Draft draft = draftOf(machine, options, format == Format::Jflap || format == Format::Ugarte);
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
