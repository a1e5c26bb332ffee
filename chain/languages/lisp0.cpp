#include <fmt/core.h>

#include "chain/languages/calls.hpp"
#include "chain/languages/generate/generators.hpp"
#include "lisp0/json.hpp"
#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "lisp0/run.hpp"

namespace ctchain::chain {
namespace {

const lisp0::Program& syntaxOf(const Program& program) { return program.as<lisp0::Program>(); }

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const lisp0::Program& syntax = syntaxOf(program);
  if (index >= syntax.expressions.size()) return std::nullopt;
  const auto id = idAt<lisp0::ExpressionId>(index);
  const std::string function = "function " + syntax[lisp0::functionOf(syntax, id)].name;
  if (program.source && syntax[id].span.end > 0) return Place{function, syntax[id].span};
  return Place{fmt::format("{}: {}", function, lisp0::print(syntax, id))};
}

TraceLine traceLine(const lisp0::Program& syntax, const lisp0::Snapshot& snapshot) {
  const CallEvent event{snapshot.kind, syntax[snapshot.function].name, snapshot.depth};
  const auto text = [event, &snapshot] {
    const std::string value = lisp0::abbreviate(snapshot.value, tracedWidth);
    return traceText(event, event.isReturn() ? value : fmt::format("{} {}", event.function, value));
  };
  const auto toJson = [event, &snapshot](JsonWriter& writer) {
    writeJson(writer, event);
    writer.key(event.isReturn() ? "result" : "argument").string(lisp0::toString(snapshot.value));
  };
  return {{snapshot.steps}, text, toJson};
}

Answer runLisp0(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const lisp0::Program& syntax = syntaxOf(program);
  const Value input =
      coding::packed.encode({inputs.begin(), inputs.end()}, {&coding::packed}).front();
  const auto toLine = [&](const lisp0::Snapshot& snapshot) { return traceLine(syntax, snapshot); };
  return answerOf(
      lisp0::run(syntax, as<lisp0::Datum>(input), optionsFor<lisp0::Snapshot>(settings, toLine)));
}

std::vector<Value> constantsOf(const Program& program) {
  std::vector<Value> constants;
  for (const lisp0::Expression& expression : syntaxOf(program).expressions) {
    if (expression.form == lisp0::Form::Quote) constants.emplace_back(expression.constant);
  }
  return constants;
}

view::Move moveOf(Recorder& recorder, const lisp0::Snapshot& snapshot) {
  const lisp0::Program& syntax = syntaxOf(recorder.program);
  if (recorder.begins(view::StateKind::Calls)) {
    for (const lisp0::Function& function : syntax.functions)
      recorder.recording.names.push_back(function.name);
  }
  return {snapshot.call ? indexOf(*snapshot.call)
                        : static_cast<std::uint32_t>(syntax.expressions.size()),
          {snapshot.steps},
          {indexOf(snapshot.kind), indexOf(snapshot.function), recorder.values.add(snapshot.value),
           waitingCall(recorder, snapshot.kind, snapshot.depth)}};
}

}  // namespace

constinit const Language lisp0Language = withSyntax<lisp0::Program>({
    .name = "lisp0",
    .extension = ".lisp0",
    .title = "LISP0",
    .parse = parseWith<lisp0::parse>,
    .readJson = readWith<lisp0::readJson>,
    .domain = always<lists>,
    .arity = [](const Program&) { return Arity{.least = 1}; },
    .place = placeOf,
    .run = runLisp0,
    .constants = constantsOf,
    .generate = generateLisp0,
    .record = recordWith<lisp0::Snapshot, moveOf>,
    .isNested = true,
});

}  // namespace ctchain::chain
