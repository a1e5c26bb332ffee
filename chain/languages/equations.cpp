#include <fmt/core.h>

#include <algorithm>

#include "chain/data/theory_data.hpp"
#include "chain/languages/calls.hpp"
#include "chain/languages/generate/generators.hpp"
#include "core/text/utf8.hpp"
#include "theory/equations/by_name.hpp"
#include "theory/equations/json.hpp"
#include "theory/equations/parse.hpp"
#include "theory/equations/print.hpp"
#include "theory/equations/run.hpp"
#include "theory/expression/print.hpp"

namespace ctchain::chain {
namespace {

using theory::Form;

const equations::Program& syntaxOf(const Program& program) {
  return program.as<equations::Program>();
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const equations::Program& syntax = syntaxOf(program);
  const auto id = idAt<theory::ExpressionId>(index);
  const auto equation =
      std::ranges::lower_bound(syntax.equations, id, {}, &equations::Equation::body);
  if (equation == syntax.equations.end()) return std::nullopt;
  const std::string function = "function " + equation->name;
  if (program.source) return Place{function, syntax.expressions[id].span};
  return Place{fmt::format("{}: {}", function, theory::abbreviate(syntax.expressions, id))};
}

TraceLine traceLine(const equations::Snapshot& snapshot) {
  const CallEvent event{snapshot.kind, snapshot.equation.name, snapshot.depth};
  const auto text = [=] {
    return traceText(event, event.isReturn()
                                ? theory::abbreviate(snapshot.values.front(), tracedWidth)
                                : describeCall(snapshot));
  };
  const auto toJson = [=](JsonWriter& writer) {
    writeJson(writer, event);
    event.isReturn() ? writer.key("result") : writer.key("arguments").beginArray();
    for (const theory::Value& value : snapshot.values) writer.string(theory::toString(value));
    for (const std::string& closure : snapshot.closures) writer.string(closure);
    if (!event.isReturn()) writer.end();
  };
  return {{snapshot.steps}, text, toJson};
}

Answer runEquations(const Program& program, std::span<const Value> inputs,
                    const Settings& settings) {
  const auto options = optionsFor<equations::Snapshot>(settings, traceLine);
  const std::vector<theory::Value> values = allAsConstants(inputs);
  if (settings.equationStrategy == lambda::Strategy::ByValue)
    return answerOfConstant(equations::run(syntaxOf(program), values, options));
  const bool shares = settings.equationStrategy == lambda::Strategy::ByNeed;
  return answerOfConstant(
      (shares ? equations::runByNeed : equations::runByName)(syntaxOf(program), values, options));
}

// A truth value is listed if the first equation tests a parameter, and so expects one as an input.
std::vector<Value> constantsOf(const Program& program) {
  const equations::Program& syntax = syntaxOf(program);
  std::vector<Value> found = numbersIn(syntax.expressions);
  const auto testsParameter = [&](theory::ExpressionId id) {
    const theory::Expression& part = syntax.expressions[id];
    return part.form == Form::Conditional &&
           syntax.expressions[part.operands[0]].form == Form::Variable;
  };
  if (std::ranges::any_of(partsOf(syntax, syntax.equations.front()), testsParameter)) {
    found.emplace_back(theory::Truth::True);
  }
  return found;
}

view::Move moveOf(Recorder& recorder, const equations::Snapshot& snapshot) {
  const auto& all = syntaxOf(recorder.program).equations;
  if (recorder.begins(view::StateKind::Calls)) {
    for (const equations::Equation& equation : all)
      recorder.recording.names.push_back(equation.name);
  }
  const std::string text =
      snapshot.kind == lisp0::Snapshot::Kind::Return
          ? theory::abbreviate(snapshot.values.front())
          : describeCall(snapshot.equation, snapshot.values).substr(snapshot.equation.name.size());
  return {indexOf(snapshot.equation.body),
          {snapshot.steps},
          {indexOf(snapshot.kind), static_cast<std::uint32_t>(&snapshot.equation - all.data()),
           recorder.values.add(shorten(text, recordedWidth)),
           waitingCall(recorder, snapshot.kind, snapshot.depth)}};
}

}  // namespace

constinit const Language equationsLanguage = withSyntax<equations::Program>({
    .name = "equations",
    .extension = ".eq",
    .title = "recursion equations",
    .parse = parseWith<equations::parse>,
    .readJson = readWith<equations::readJson>,
    .domain = always<constants>,
    .arity =
        [](const Program& program) {
          return Arity::exactly(syntaxOf(program).equations.front().parameters.size());
        },
    .place = placeOf,
    .run = runEquations,
    .constants = constantsOf,
    .generate = generateEquations,
    .record = recordWith<equations::Snapshot, moveOf>,
});

}  // namespace ctchain::chain
