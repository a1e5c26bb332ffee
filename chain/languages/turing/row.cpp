#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"
#include "chain/languages/flow_chart.hpp"
#include "chain/languages/generate/generators.hpp"
#include "chain/languages/turing.hpp"
#include "chain/languages/written.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/state_lines.hpp"
#include "turing/model/json.hpp"
#include "turing/model/multitape_json.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/parse.hpp"
#include "turing/model/print.hpp"
#include "turing/model/read_options.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::chain {
namespace {

using turing::Machine;

std::optional<turing::Format> importedFormatOf(const Source& source,
                                               const turing::ReadOptions& options = {}) {
  if (const auto format = turing::detectFormat(source, options)) return format;
  if (hasExtension(source.name(), ".dot")) return turing::Format::Dot;
  if (hasExtension(source.name(), ".jff") || hasExtension(source.name(), ".jflap")) {
    return turing::Format::Jflap;
  }
  if (hasExtension(source.name(), ".ao")) return turing::Format::Automatarium;
  if (hasExtension(source.name(), ".yaml") || hasExtension(source.name(), ".yml")) {
    return turing::Format::Yaml;
  }
  return std::nullopt;
}

Machine parseRules(const Source& source, const turing::ReadOptions& options) {
  turing::Multitape machine = turing::parseMultitape(source);
  if (options.start) {
    const auto found = std::ranges::find(machine.rows, *options.start, &turing::MultiRow::name);
    if (found == machine.rows.end()) {
      failUnknownName("state", *options.start, turing::distinctNamesOf(machine));
    }
    machine.start = idAt<turing::State>(static_cast<std::size_t>(found - machine.rows.begin()));
  }
  return machineOf(std::move(machine));
}

// A flow chart's comment may quote a table, so what reads as a flow chart is one.
Machine readMachine(const Source& source, const turing::ReadOptions& options, Warnings& warnings,
                    Lines& lines) {
  if (turing::looksLikeMultitape(source)) return parseRules(source, options);
  const std::optional<turing::Format> format = importedFormatOf(source, options);
  try {
    return Machine(turing::parse(source, &lines));
  } catch (const InputError&) {
    if (!format) throw;
  }
  return turing::readImported(source, *format, options, warnings);
}

std::any parseAsAsked(const Source& source, const Reading& reading, Warnings& warnings) {
  turing::ReadOptions options{.oneWay = reading.contains("one-way"),
                              .nondeterministic = reading.contains("nondeterministic"),
                              .namesLanguage = reading.contains("lang")};
  if (reading.contains("start")) options.start = reading.at("start");
  Lines lines;
  const Machine machine = readMachine(source, options, warnings, lines);
  const auto withLines = [&](const Machine& read) {
    return Parsed{
        read, read.conventions().format ? turing::linesOfStates(source, read) : std::move(lines)};
  };
  // Either may be what a file that does need the flags is compared with.
  if (!machine.conventions().format || machine.conventions().layout.tapes > 0) {
    for (const auto& [name, value] : reading) {
      if (name == "lang" || (name == "start" && machine.conventions().format)) continue;
      warnings.push_back(
          {.severity = Severity::Warning,
           .message = fmt::format(
               "--{} has no effect on {}, which is {}", name, source.name(),
               machine.conventions().format ? "the work of a construction" : "a flow chart")});
    }
    return withLines(machine);
  }
  if (!options.oneWay) return withLines(machine);
  turing::Multitape walled = multitapeOf(machine);
  walled.oneWayTapes = walled.tapeCount;
  return withLines(machineOf(std::move(walled)));
}

std::any readMachineJson(JsonValue artifact) {
  if (artifact.find("states")) return machineOf(turing::readMultitapeJson(artifact));
  return Machine(turing::readJson(artifact));
}

std::string printMachine(const Program& program) {
  const auto& machine = program.as<Machine>();
  return isSavedAsRules(program) ? print(multitapeOf(machine)) : print(machine.chart());
}

void writeMachineJson(JsonWriter& writer, const Program& program) {
  const auto& machine = program.as<Machine>();
  if (isSavedAsRules(program)) return turing::writeJson(writer, multitapeOf(machine));
  turing::writeJson(writer, machine.chart());
}

// Another tool's machine is shown by its states, and a flow chart by its commands.
bool hasStates(const Machine& machine) { return machine.conventions().format.has_value(); }

Arity arityOfMachine(const Program& program) {
  const auto& machine = program.as<Machine>();
  if (hasStates(machine))
    return program.codings.empty() ? Arity{.most = typedTapesOf(program)} : Arity{};
  return machine.inputCount() == 0 ? Arity{.usual = 0} : Arity::exactly(machine.inputCount());
}

Size sizeOf(const Program& program) {
  const auto& machine = program.as<Machine>();
  return {machine.size(), hasStates(machine) ? "state" : "command"};
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const auto& machine = program.as<Machine>();
  if (index >= machine.size()) return std::nullopt;
  if (!hasStates(machine)) return placeOfCommand(idAt<flow::Label>(index), machine.print(index));
  return Place{.text = "state " + shorten(machine.nameOf(index)), .listed = machine.print(index)};
}

TraceLine traceLine(const Machine& machine, const turing::Snapshot& snapshot,
                    const std::string& tape) {
  if (!hasStates(machine)) {
    const Move move{idAt<flow::Label>(snapshot.place), machine.print(snapshot.place),
                    snapshot.loop};
    return {snapshot.steps, [=] { return traceText(move, tape); },
            [=](JsonWriter& writer) {
              writeJson(writer, move);
              writer.key("tape").string(tape);
            }};
  }
  const std::string state = machine.nameOf(snapshot.place);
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

std::string describeHalt(const Program& program, const Answer& answer) {
  const auto& machine = program.as<Machine>();
  if (!hasStates(machine) && !answer.result) return "";
  return fmt::format("{} {} after {} step{}", answer.result ? toString(*answer.result) : "halted",
                     hasStates(machine) ? "in state " + machine.nameOf(*answer.place)
                                        : "at " + labelOrLine(program, *answer.place),
                     ctchain::toString(answer.steps), answer.steps.count == 1 ? "" : "s");
}

std::string finalTape(const turing::Run& run, const turing::Alphabet& alphabet,
                      std::string_view blankText = "_") {
  return run.phrases.empty() ? turing::printTape(run.value, alphabet, blankText)
                             : turing::printPhrases(run.phrases, alphabet, blankText);
}

Answer runMachine(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  if (multitapeIn(program) != nullptr) return runMultitape(program, inputs, settings);
  const auto& machine = program.as<Machine>();
  turing::Alphabet alphabet = alphabetOf(program);
  const turing::Tape start = startingTape(program, inputs, alphabet);
  const auto toLine = [&](const turing::Snapshot& snapshot) {
    const std::string tape = turing::printAroundHead(snapshot.tape, alphabet);
    TraceLine line = traceLine(machine, snapshot, tape);
    if (hasStates(machine)) return line;
    line.place = snapshot.place;
    line.state = [tape] { return std::string(tape); };
    line.writeState = [tape](JsonWriter& writer) { writer.key("tape").string(tape); };
    line.loop = snapshot.loop;
    return line;
  };
  const turing::Run run =
      turing::run(machine, start, optionsFor<turing::Snapshot>(settings, toLine));

  Answer answer{{run}};
  if (run.outcome != Outcome::Value) return answer;
  answer.result = machine.decisionAt(*run.place);
  answer.remark = describeHalt(program, answer);
  const bool givesTape =
      inputs.empty() ? runsOnTapes(program) : std::holds_alternative<TapeText>(inputs[0]);
  recordEnding(answer, [&] {
    answer.value = turing::numberOnTape(run.value);
    if (!givesTape && !hasStates(machine)) return;
    const std::string tape = finalTape(run, alphabet);
    if (givesTape) answer.value = TapeText{tape};
    answer.details = {
        {"tape", tape}, {.name = "tapes", .items = {tape}}, {"state", machine.nameOf(*run.place)}};
    const auto spell = [&](std::string_view blank) { return finalTape(run, alphabet, blank); };
    if (givesTape) warnOfAmbiguousTape(program, inputs, alphabet, spell, answer);
  });
  return answer;
}

// Made-up tapes are of the symbols that the machine names.
std::vector<Value> symbolsOf(const Program& program) {
  std::vector<Value> symbols;
  if (&domainOf(program) != &tapes) return symbols;
  const turing::Alphabet alphabet = alphabetOf(program);
  const auto& machine = program.as<Machine>();
  const std::vector<bool>& isNamed = machine.conventions().isNamed;
  for (std::size_t index = 1; index < alphabet.size(); ++index) {
    // A flow chart's unused `1` stands for any other symbol, unless that is the name of its blank.
    const bool isUnused = index < isNamed.size() && !isNamed[index];
    if (isUnused && (hasStates(machine) || alphabet[index] != "1")) continue;
    // The symbols that a construction has added all have longer names.
    if (machine.conventions().layout.tapes > 0 && countCharacters(alphabet[index]) > 1) continue;
    symbols.emplace_back(
        TapeText{turing::printTape({.scanned = idAt<turing::Symbol>(index)}, alphabet)});
  }
  return symbols;
}

}  // namespace

constinit const Language turingLanguage = {
    .name = "turing",
    .extension = ".tm",
    .title = "the Turing machine",
    .parse = [](const Source& source,
                Warnings& warnings) { return parseAsAsked(source, {}, warnings); },
    .readJson = readMachineJson,
    .print = printMachine,
    .writeJson = writeMachineJson,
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
    .decides = [](const Program& program) { return program.as<Machine>().conventions().decides; },
    .takesTape = true,
    .readingFlags = "start one-way nondeterministic lang",
    .parseAsAsked = parseAsAsked,
    .precedence = 4,
    .likeness =
        [](const Source& source) {
          return turing::looksLikeMultitape(source) || importedFormatOf(source)
                     ? Likeness::Certain
                     : Likeness::Possible;
        },
    .codingWhenSaved = codingOfSavedChart,
    .warnOfSaving = warnOfUnsavedInput,
    .record = recordTape,
    .flowChart =
        [](const Program& program) {
          const turing::Program& chart = program.as<Machine>().chart();
          return drawChart<turing::Halt>(chart, chart.inputs);
        },
    .stateDiagram = drawStates,
};

}  // namespace ctchain::chain
