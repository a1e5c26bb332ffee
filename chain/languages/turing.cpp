#include "chain/languages/turing.hpp"

#include <fmt/core.h>

#include "chain/fuzz/generators.hpp"
#include "chain/languages/flow_chart.hpp"
#include "chain/words.hpp"
#include "core/utf8.hpp"
#include "turing/formats/read.hpp"
#include "turing/json.hpp"
#include "turing/parse.hpp"
#include "turing/print.hpp"
#include "turing/run.hpp"
#include "turing/tape_text.hpp"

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
    if (imported != nullptr) return describeHalt(*imported, run, answer);
    answer.details.push_back({"state", std::to_string(*run.place + 1)});
  });
  return answer;
}

std::optional<Inputs> carriedInputs(const Program& program) {
  const auto* imported = program.getIf<Imported>();
  if (imported == nullptr || (!imported->tape && !imported->writesItsInput)) return std::nullopt;
  Inputs text = {TapeText{imported->tape.value_or("")}};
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
  const turing::Alphabet& alphabet = alphabetOf(program);
  for (std::size_t index = 1; index < alphabet.size(); ++index) {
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

const turing::Alphabet& alphabetOf(const Program& machine) {
  const auto* imported = machine.getIf<Imported>();
  return imported != nullptr ? imported->table.alphabet : machine.as<turing::Program>().alphabet;
}

bool runsOnTapes(const Program& machine) {
  if (machine.codings.empty()) return machine.getIf<Imported>() != nullptr;
  const CodingRule* last = machine.codings.back().rule;
  return last == &coding::tape || last == &coding::direct;
}

turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet) {
  const auto* imported = machine.getIf<Imported>();
  const auto read = [&](const std::string& text) {
    return turing::parseTape(Source("tape", text), alphabet,
                             imported != nullptr && imported->starMarksHead());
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
