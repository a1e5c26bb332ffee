#include <fmt/core.h>

#include "chain/languages/flow_chart.hpp"
#include "chain/languages/generate/generators.hpp"
#include "regmachine/s/figure.hpp"
#include "regmachine/s/json.hpp"
#include "regmachine/s/parse.hpp"
#include "regmachine/s/print.hpp"
#include "regmachine/s/run.hpp"

namespace ctchain::chain {
namespace {

const slang::Program& syntaxOf(const Program& program) { return program.as<slang::Program>(); }

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const slang::Program& syntax = syntaxOf(program);
  if (index >= syntax.instructions.size()) return std::nullopt;
  Place place{
      fmt::format("instruction {}: {}", index + 1, print(syntax, idAt<flow::Label>(index)))};
  if (program.lines) place.span = program.lines->instructions[index].span;
  return place;
}

TraceLine traceLine(const Program& program, const slang::Snapshot& snapshot) {
  const slang::Program& syntax = syntaxOf(program);
  const std::vector<Value> values(snapshot.variables.begin(), snapshot.variables.end());
  const auto text = [&, values] {
    const std::string line = fmt::format("({}, {})", numberOf(snapshot.label),
                                         stateText(program, syntax.variables, values));
    return snapshot.loop == nullptr ? line : line + "  " + loopText(*snapshot.loop);
  };
  const auto writeMembers = [&, values](JsonWriter& writer) {
    const bool isTerminal = snapshot.label == syntax.end();
    writeJson(writer,
              Move{snapshot.label, isTerminal ? "" : print(syntax, snapshot.label), snapshot.loop});
    writeState(writer, syntax.variables, values);
  };
  TraceLine line = lineInChart(program, snapshot, syntax.variables);
  line.text = text;
  line.writeJson = writeMembers;
  return line;
}

Answer runS(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const auto toLine = [&](const slang::Snapshot& snapshot) { return traceLine(program, snapshot); };
  return answerOf<Natural>(run(syntaxOf(program), allAs<Natural>(inputs),
                               optionsFor<slang::Snapshot>(settings, toLine)));
}

}  // namespace

constinit const Language sLanguage = withSyntax<slang::Program>({
    .name = "s",
    .extension = ".s",
    .title = "the language S",
    .parse = parseWith<slang::parse>,
    .readJson = readWith<slang::readJson>,
    .domain = always<numbers>,
    .arity = [](const Program& program) { return Arity{.usual = syntaxOf(program).inputCount}; },
    .place = placeOf,
    .run = runS,
    .generate = generateS,
    .precedence = 5,  // as a flow chart, which it may look like, it would never halt
    .record = recordWith<slang::Snapshot, moveInChart<slang::Program, Natural>>,
    .flowChart =
        [](const Program& program) { return draw(syntaxOf(program), program.source.get()); },
});

}  // namespace ctchain::chain
