#include "chain/fuzz/generators.hpp"
#include "chain/languages/flow_chart.hpp"
#include "turing/json.hpp"
#include "turing/parse.hpp"
#include "turing/print.hpp"
#include "turing/run.hpp"
#include "turing/tape_text.hpp"

namespace ctchain::chain {
namespace {

const turing::Program& syntaxOf(const Program& program) { return program.as<turing::Program>(); }

// A machine with no `read` line does not say how many numbers it takes.
Arity arityOfMachine(const Program& program) {
  const std::size_t count = syntaxOf(program).inputs.size();
  return count == 0 ? Arity{.usual = 0} : Arity::exactly(count);
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  if (index >= syntaxOf(program).commands.size()) return std::nullopt;
  const auto label = idAt<flow::Label>(index);
  return placeOfCommand(label, turing::print(syntaxOf(program), label));
}

// Given a tape, the answer is the final tape. Given numbers, it is a number.
Answer runMachine(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const turing::Program& machine = syntaxOf(program);
  turing::Alphabet alphabet = machine.alphabet;
  const auto* text = inputs.size() == 1 ? std::get_if<TapeText>(inputs.data()) : nullptr;
  const turing::Tape start = text != nullptr
                                 ? turing::parseTape(Source("tape", text->cells), alphabet)
                                 : turing::tapeOfNumbers(allAs<Natural>(inputs));

  const auto toLine = [&](const turing::Snapshot& snapshot) {
    const auto label = idAt<flow::Label>(snapshot.place);
    const Move move{label, turing::print(machine, label), snapshot.loop};
    const std::string tape = turing::printAroundHead(snapshot.tape, alphabet);
    return TraceLine{snapshot.steps, [=] { return traceText(move, tape); },
                     [=](JsonWriter& writer) {
                       writeJson(writer, move);
                       writer.key("tape").string(tape);
                     }};
  };
  const turing::Run run =
      turing::run(machine, start, optionsFor<turing::Snapshot>(settings, toLine));

  Answer answer{{run}};
  if (run.outcome != Outcome::Value) return answer;
  recordEnding(answer, [&] {
    if (text == nullptr) {
      answer.value = turing::numberOnTape(run.value);
      return;
    }
    const std::string tape = turing::printTape(run.value, alphabet);
    answer.value = TapeText{tape};
    answer.details = {{"tape", tape}, {"state", std::to_string(*run.place + 1)}};
  });
  return answer;
}

}  // namespace

constinit const Language turingLanguage = {
    .name = "turing",
    .extension = ".tm",
    .title = "the Turing machine",
    .parse = [](const Source& source, Warnings&) -> std::any { return turing::parse(source); },
    .readJson = [](JsonValue artifact) -> std::any { return turing::readJson(artifact); },
    .print = [](const Program& program) { return turing::print(syntaxOf(program)); },
    .writeJson = [](JsonWriter& writer,
                    const Program& program) { turing::writeJson(writer, syntaxOf(program)); },
    .domain = always<numbers>,
    .arity = arityOfMachine,
    .size =
        [](const Program& program) { return Size{syntaxOf(program).commands.size(), "command"}; },
    .place = placeOf,
    .run = runMachine,
    .generate = generateTuringMachine,
};

}  // namespace ctchain::chain
