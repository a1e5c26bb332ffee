#include "chain/languages/turing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"
#include "chain/languages/flow_chart.hpp"
#include "chain/languages/generate/generators.hpp"
#include "chain/routes/route.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/read.hpp"
#include "turing/model/json.hpp"
#include "turing/model/parse.hpp"
#include "turing/model/print.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::chain {
namespace {

using turing::Imported;

// A flow chart's comment may quote a table, so what reads as a flow chart is one.
std::any parseMachine(const Source& source, Warnings& warnings) {
  const std::optional<turing::Format> format = importedFormatOf(source);
  try {
    return turing::parse(source);
  } catch (const InputError&) {
    if (!format) throw;
  }
  return turing::readImported(source, *format, warnings);
}

/// Calls `use` on the machine as a flow chart.
template <class Use>
auto withFlowChart(const Program& program, const Use& use) {
  const auto* imported = program.getIf<Imported>();
  return imported != nullptr ? use(turing::unfold(*imported)) : use(program.as<turing::Program>());
}

/// The words of the `tape` coding that a flow chart was saved with.
std::string_view savedWords(const Program& machine) {
  const bool hasCoding = !machine.codings.empty() && machine.codings.back().rule == &coding::tape;
  return hasCoding ? std::string_view(machine.codings.back().alphabet) : "";
}

std::optional<std::string> carriedText(const Program& machine) {
  if (const auto* imported = machine.getIf<Imported>()) return imported->tape;
  std::string text = inputIn(savedWords(machine));
  return text.empty() ? std::nullopt : std::optional(std::move(text));
}

Arity arityOfMachine(const Program& program) {
  const bool isImported = program.getIf<Imported>() != nullptr;
  if (isImported) return program.codings.empty() ? Arity{.most = 1} : Arity{};
  // A machine with no `read` line does not say how many numbers it takes.
  const std::size_t count = program.as<turing::Program>().inputs.size();
  return count == 0 ? Arity{.usual = 0} : Arity::exactly(count);
}

Size sizeOf(const Program& program) {
  const auto* imported = program.getIf<Imported>();
  if (imported != nullptr) return {imported->table.stateCount(), "state"};
  return {program.as<turing::Program>().commands.size(), "command"};
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  if (index >= sizeOf(program).count) return std::nullopt;
  if (const auto* imported = program.getIf<Imported>()) {
    return Place{"state " + shorten(imported->table.names[index])};
  }
  const auto label = idAt<flow::Label>(index);
  return placeOfCommand(label, turing::print(program.as<turing::Program>(), label));
}

TraceLine traceLine(const Program& program, const turing::Snapshot& snapshot,
                    const std::string& tape) {
  if (const auto* machine = program.getIf<turing::Program>()) {
    const auto label = idAt<flow::Label>(snapshot.place);
    const Move move{label, turing::print(*machine, label), snapshot.loop};
    return {snapshot.steps, [=] { return traceText(move, tape); },
            [=](JsonWriter& writer) {
              writeJson(writer, move);
              writer.key("tape").string(tape);
            }};
  }
  const std::string_view state = program.as<Imported>().table.names[snapshot.place];
  const flow::SolvedLoop* loop = snapshot.loop;
  return {snapshot.steps,
          [=] {
            const std::string move = loop ? fmt::format("{}: {}", state, loopText(*loop)) : "";
            return fmt::format("{:<15} {}", loop ? move : state, tape);
          },
          [=](JsonWriter& writer) {
            writer.key("state").string(state);
            if (loop != nullptr) writeJson(writer, *loop);
            writer.key("tape").string(tape);
          }};
}

void describeHalt(const Imported& machine, const turing::Run& run, Answer& answer) {
  const std::string& state = machine.table.names[*run.place];
  answer.details.push_back({"state", state});
  std::string verb = "halted";
  if (machine.format == turing::Format::Jflap) {  // only there is acceptance the tool's notion
    verb = machine.accepting[*run.place] ? "accepted" : "rejected";
    answer.details.push_back({"result", verb});
  }
  answer.remark = fmt::format("{} in state {} after {} step{}", verb, state,
                              ctchain::toString(run.steps), run.steps.count == 1 ? "" : "s");
}

void addWarning(Answer& answer, std::string_view message) {
  answer.remark += fmt::format("{}warning: {}", answer.remark.empty() ? "" : "\n", message);
}

// Answers show a blank as `_` and are read back so, though to some tools that is any other symbol.
void warnOfUnderscores(const Program& program, std::span<const Value> inputs,
                       const turing::Tape& tape, const turing::Alphabet& alphabet, Answer& answer) {
  const std::string& blankName = alphabet.front();
  if (blankName == "_") return;
  if (std::ranges::find(alphabet, "_") != alphabet.end()) {
    if (as<TapeText>(answer.value).cells.find('_') == std::string::npos) return;
    const std::string exact = turing::printTape(tape, alphabet, blankName);
    answer.details.push_back({"exact_tape", exact});
    return addWarning(answer, fmt::format("'_' shows both a blank and a symbol of this machine; "
                                          "with '{}' for a blank, the tape is '{}'",
                                          blankName, shorten(exact, 200)));
  }
  const auto* imported = program.getIf<Imported>();
  const bool isOrdinaryAtHome =
      imported != nullptr && imported->format != turing::Format::Bbchallenge;
  if (isOrdinaryAtHome && !inputs.empty() &&
      as<TapeText>(inputs[0]).cells.find('_') != std::string::npos) {
    addWarning(answer,
               "'_' in the input was read as a blank, which it is not in the machine's own tool");
  }
}

Answer runMachine(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  turing::Alphabet alphabet = alphabetOf(program);
  const turing::Tape start = startingTape(program, inputs, alphabet);
  const auto toLine = [&](const turing::Snapshot& snapshot) {
    return traceLine(program, snapshot, turing::printAroundHead(snapshot.tape, alphabet));
  };
  const turing::Options options = optionsFor<turing::Snapshot>(settings, toLine);
  const auto* imported = program.getIf<Imported>();
  const turing::Run run = imported != nullptr
                              ? turing::run(*imported, start, options)
                              : turing::run(program.as<turing::Program>(), start, options);

  Answer answer{{run}};
  if (run.outcome != Outcome::Value) return answer;
  const bool givesTape =
      inputs.empty() ? runsOnTapes(program) : std::holds_alternative<TapeText>(inputs[0]);
  recordEnding(answer, [&] {
    answer.value = turing::numberOnTape(run.value);
    if (!givesTape && imported == nullptr) return;
    const std::string tape = turing::printTape(run.value, alphabet);
    if (givesTape) answer.value = TapeText{tape};
    answer.details = {{"tape", tape}};
    if (imported != nullptr) {
      describeHalt(*imported, run, answer);
    } else {
      answer.details.push_back({"state", std::to_string(*run.place + 1)});
    }
    if (givesTape && &domainOf(program) == &tapes) {
      warnOfUnderscores(program, inputs, run.value, alphabet, answer);
    }
  });
  return answer;
}

std::optional<Inputs> carriedInputs(const Program& program) {
  const auto* imported = program.getIf<Imported>();
  const std::optional<std::string> tape = carriedText(program);
  if (!tape && (imported == nullptr || !imported->writesItsInput)) return std::nullopt;
  Inputs text = {TapeText{tape.value_or("")}};
  if (runsOnTapes(program)) return text;
  turing::Alphabet alphabet = alphabetOf(program);
  const auto carried = turing::numbersOfTape(startingTape(program, text, alphabet));
  if (carried) return Inputs(carried->begin(), carried->end());
  return text;
}

// Made-up tapes are of the symbols that the machine names.
std::vector<Value> symbolsOf(const Program& program) {
  std::vector<Value> symbols;
  if (&domainOf(program) != &tapes) return symbols;
  const turing::Alphabet alphabet = alphabetOf(program);
  const auto* imported = program.getIf<Imported>();
  for (std::size_t index = 1; index < alphabet.size(); ++index) {
    if (imported != nullptr && !imported->isNamed[index]) continue;
    symbols.emplace_back(
        TapeText{turing::printTape({.scanned = idAt<turing::Symbol>(index)}, alphabet)});
  }
  return symbols;
}

}  // namespace

std::optional<turing::Format> importedFormatOf(const Source& source) {
  if (const auto format = turing::detectFormat(source)) return format;
  if (hasExtension(source.name(), ".dot")) return turing::Format::Dot;
  if (hasExtension(source.name(), ".jff")) return turing::Format::Jflap;
  if (hasExtension(source.name(), ".yaml") || hasExtension(source.name(), ".yml")) {
    return turing::Format::Yaml;
  }
  return std::nullopt;
}

TapeNames tapeNamesOf(const Program& machine) {
  if (const auto* imported = machine.getIf<Imported>()) {
    return {imported->table.alphabet, imported->starMarksHead()};
  }
  const turing::Alphabet& chart = machine.as<turing::Program>().alphabet;
  if (savedWords(machine).empty()) return {chart};
  const TapeNames saved = tapeNamesIn(savedWords(machine));
  return {turing::namesBeforeUnfolding(chart, saved.alphabet), saved.starMarksHead};
}

turing::Alphabet alphabetOf(const Program& machine) { return tapeNamesOf(machine).alphabet; }

bool runsOnTapes(const Program& machine) {
  if (machine.codings.empty()) return machine.getIf<Imported>() != nullptr;
  const CodingRule* last = machine.codings.back().rule;
  return last == &coding::tape || last == &coding::direct;
}

turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet) {
  const auto* imported = machine.getIf<Imported>();
  const auto read = [&](const std::string& text) {
    return turing::parseTape(Source("tape", text), alphabet, tapeNamesOf(machine).starMarksHead);
  };
  const auto* text = inputs.size() == 1 ? std::get_if<TapeText>(inputs.data()) : nullptr;
  turing::Tape tape =
      text != nullptr ? read(text->cells) : turing::tapeOfNumbers(allAs<Natural>(inputs));
  if (imported != nullptr && imported->writesItsInput && &domainOf(machine) != &tapes &&
      tape != turing::Tape()) {
    throw InputError(fmt::format("{} writes its own input, so it takes no other", machine.name));
  }
  return tape;
}

std::optional<turing::Tape> carriedTape(const Program& machine, turing::Alphabet& alphabet) {
  const std::optional<std::string> text = carriedText(machine);
  if (!text) return std::nullopt;
  return turing::parseTape(Source("the machine's input", *text), alphabet,
                           tapeNamesOf(machine).starMarksHead);
}

std::optional<Coding> codingOfSavedChart(const Program& program) {
  const auto* imported = program.getIf<Imported>();
  if (imported == nullptr || program.codings.size() > 1 || &domainOf(program) != &tapes) {
    return std::nullopt;
  }
  TapeNames names{.starMarksHead = imported->starMarksHead()};
  for (std::size_t index = 0; index < imported->isNamed.size(); ++index) {
    if (imported->isNamed[index]) names.alphabet.push_back(imported->table.alphabet[index]);
  }
  return Coding{&coding::tape, 1, wordsOf(names, imported->tape.value_or(""))};
}

void warnOfUnsavedInput(const Program& program, Warnings& warnings) {
  const Program origin = lineage(program).front();
  if (origin.language != &turingLanguage || !carriedInputs(origin)) return;
  const auto* imported = origin.getIf<Imported>();
  if (program.parent == nullptr && (imported == nullptr || codingOfSavedChart(program))) return;
  const bool writesItsInput = imported != nullptr && imported->writesItsInput;
  warnings.push_back(
      {.severity = Severity::Warning,
       .message = writesItsInput
                      ? "this machine writes its own input, so it must be given an empty tape"
                      : "the result does not keep the input that this file carries"});
}

constinit const Language turingLanguage = {
    .name = "turing",
    .extension = ".tm",
    .title = "the Turing machine",
    .parse = parseMachine,
    .readJson = [](JsonValue artifact) -> std::any { return turing::readJson(artifact); },
    .print =
        [](const Program& program) {
          return withFlowChart(program, [](const auto& chart) { return turing::print(chart); });
        },
    .writeJson =
        [](JsonWriter& writer, const Program& program) {
          withFlowChart(program, [&](const auto& chart) { turing::writeJson(writer, chart); });
        },
    .domain = [](const Program& program) -> const Domain& {
      return runsOnTapes(program) ? tapes : numbers;
    },
    .arity = arityOfMachine,
    .size = sizeOf,
    .place = placeOf,
    .run = runMachine,
    .constants = symbolsOf,
    .generate = generateTuringMachine,
    .ownInputs = carriedInputs,
};

}  // namespace ctchain::chain
