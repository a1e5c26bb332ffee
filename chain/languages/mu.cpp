#include <fmt/core.h>

#include "chain/data/words.hpp"
#include "chain/languages/calls.hpp"
#include "chain/languages/generate/generators.hpp"
#include "theory/mu/json.hpp"
#include "theory/mu/parse.hpp"
#include "theory/mu/print.hpp"
#include "theory/mu/run.hpp"

namespace ctchain::chain {
namespace {

using Event = mu::Snapshot::Event;

const mu::Program& syntaxOf(const Program& program) { return program.as<mu::Program>(); }

std::any parseWithEntry(const Source& source, const Reading& reading, Warnings& warnings) {
  mu::Program program = mu::parse(source, warnings);
  std::vector<std::string> names;
  for (const mu::Definition& definition : program.definitions) {
    if (definition.name != reading.at("entry")) {
      names.push_back(definition.name);
      continue;
    }
    endAt(program, names.size());
    return program;
  }
  failUnknownName("definition", reading.at("entry"), names);
}

// A function that is made of constants alone ignores its arguments, however many they are.
Arity arityOfFunction(const Program& program) {
  const mu::Arity arity = syntaxOf(program).definitions.back().arity;
  return arity.takesMore && arity.least == 0 ? Arity{.usual = 0} : Arity::exactly(arity.least);
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const mu::Program& syntax = syntaxOf(program);
  if (index >= syntax.expressions.size()) return std::nullopt;
  const auto id = idAt<mu::ExpressionId>(index);
  const std::string function = "function " + syntax.definitionOf(id).name;
  if (program.source) return Place{function, syntax[id].span};
  return Place{fmt::format("{}: {}", function, abbreviate(syntax, id))};
}

std::string describe(const mu::Program& syntax, const mu::Snapshot& snapshot) {
  std::vector<std::string> arguments;
  for (const Natural& argument : snapshot.arguments)
    arguments.push_back(ctchain::abbreviate(argument, tracedWidth));
  const std::string list = joined(arguments, ", ");
  const std::string value =
      snapshot.value != nullptr ? ctchain::abbreviate(*snapshot.value, tracedWidth) : "";
  switch (snapshot.event) {
    case Event::Call:
      return fmt::format("call {}({})", syntax.definitionOf(snapshot.expression).name, list);
    case Event::Return: return "return " + value;
    case Event::Turn:
      return value.empty() ? "try y = " + list
                           : fmt::format("at y = {} the value is {}", list, value);
    case Event::Step: break;
  }
  return fmt::format("{}({}) = {}", abbreviate(syntax, snapshot.expression), list, value);
}

TraceLine traceLine(const mu::Program& syntax, const mu::Snapshot& snapshot) {
  const auto toJson = [&](JsonWriter& writer) {
    constexpr const char* eventNames[] = {"call", "return", "turn", "step"};
    writer.key("event").string(eventNames[indexOf(snapshot.event)]);
    writer.key("function")
        .string(snapshot.event == Event::Step ? abbreviate(syntax, snapshot.expression)
                                              : syntax.definitionOf(snapshot.expression).name);
    writer.key("depth").integer(static_cast<std::int64_t>(snapshot.depth));
    writer.key("arguments").beginArray();
    for (const Natural& argument : snapshot.arguments) writer.string(ctchain::toString(argument));
    writer.end();
    if (snapshot.value != nullptr) writer.key("result").string(ctchain::toString(*snapshot.value));
  };
  return {.steps = {snapshot.steps},
          .text = [&] { return indentFor(snapshot.depth) + describe(syntax, snapshot); },
          .writeJson = toJson,
          .place = indexOf(snapshot.expression)};
}

Answer evaluate(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const auto toLine = [&](const mu::Snapshot& snapshot) {
    return traceLine(syntaxOf(program), snapshot);
  };
  return answerOf(mu::run(syntaxOf(program), allAs<Natural>(inputs),
                          optionsFor<mu::Snapshot>(settings, toLine)));
}

}  // namespace

constinit const Language muLanguage = withSyntax<mu::Program>({
    .name = "mu",
    .extension = ".mu",
    .title = "recursive functions (μ)",
    .parse = parseWith<mu::parse>,
    .readJson = readWith<mu::readJson>,
    .domain = always<numbers>,
    .arity = arityOfFunction,
    .place = placeOf,
    .run = evaluate,
    .generate = generateMu,
    .readingFlags = "entry",
    .parseAsAsked = parseWithEntry,
    .precedence = 1,  // as a lambda term, almost any text is valid
    .isNested = true,
});

}  // namespace ctchain::chain
