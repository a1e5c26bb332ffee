// What the rows of the flow chart machines share.
#pragma once

#include <span>
#include <string>

#include "chain/languages/recorder.hpp"
#include "core/figure/flow_chart.hpp"

namespace ctchain::chain {

Place placeOfCommand(flow::Label label, const std::string& command);

/// What happens at a label: its command, or a solved loop that begins there.
struct Move {
  flow::Label label;
  std::string command;
  const flow::SolvedLoop* loop;
};

/// `loop, 7 turns of X -= 1`
std::string loopText(const flow::SolvedLoop& loop);
/// `3: X := X - 1`, or `1: loop, 7 turns of X -= 1`, and then the state.
std::string traceText(const Move& move, const std::string& state);
/// Writes members into an object that is already open.
void writeJson(JsonWriter& writer, const Move& move);
void writeJson(JsonWriter& writer, const flow::SolvedLoop& loop);

/// Whether the program's numbers are codes of lists.
bool holdsCodes(const Program& program);

/// `{X=3, Y=0}`, without the variables whose names are empty. If the program's numbers are codes of
/// lists, those are shown: `X=#(A B)`.
std::string stateText(const Program& program, std::span<const std::string> names,
                      std::span<const Value> values);
void writeState(JsonWriter& writer, std::span<const std::string> names,
                std::span<const Value> values);

/// The TEST of `if TEST goto 3 else 1`.
std::string testIn(const std::string& branch);

/// For Language::flowChart, where a command is a variant of which `Stop` ends the run.
template <class Stop, class Chart>
figure::Figure drawChart(const Chart& chart, std::span<const std::string> inputs) {
  figure::Commands commands;
  for (const auto& command : chart.commands) {
    poll();
    const std::size_t next = commands.size() + 1;
    const std::string text = print(chart, idAt<flow::Label>(commands.size()));
    commands.push_back(
        std::visit(Overloaded{[](const flow::Goto& jump) { return figure::jump(indexOf(jump.to)); },
                              [&]<class Test>(const flow::Branch<Test>& branch) {
                                return figure::test(testIn(text), indexOf(branch.then),
                                                    indexOf(branch.otherwise));
                              },
                              [&](const Stop&) { return figure::stop(text); },
                              [&](const auto&) { return figure::action(text, next); }},
                   command));
  }
  return figure::flowChart(inputs, std::move(commands));
}

/// A line of a trace with its place and state, to which the row adds its own text and JSON. It
/// refers to all three arguments.
template <class Kind>
TraceLine lineInChart(const Program& program, const flow::Snapshot<Kind>& snapshot,
                      const std::vector<std::string>& variables) {
  const bool hidesSome = program.lines && !program.lines->variables.empty();
  const std::span<const std::string> names = hidesSome ? program.lines->variables : variables;
  const auto values = [&snapshot] {
    return std::vector<Value>(snapshot.variables.begin(), snapshot.variables.end());
  };
  return {
      .steps = snapshot.steps,
      .place = indexOf(snapshot.label),
      .state = [&, names, values] { return stateText(program, names, values()); },
      .writeState = [&, names, values](JsonWriter& writer) { writeState(writer, names, values()); },
      .loop = snapshot.loop};
}

/// For recordWith. If `showsLists`, a number that is the code of a list is shown with that list.
template <class Chart, class Kind, bool showsLists = false>
view::Move moveInChart(Recorder& recorder, const flow::Snapshot<Kind>& snapshot) {
  const bool hasCodes = showsLists && holdsCodes(recorder.program);
  constexpr auto kind =
      std::is_same_v<Kind, Natural> ? view::StateKind::Variables : view::StateKind::Lists;
  if (recorder.begins(hasCodes ? view::StateKind::Codes : kind)) {
    recorder.recording.names = recorder.program.as<Chart>().variables;
  }
  view::Move move{indexOf(snapshot.label), snapshot.steps, {}, recorder.loopOf(snapshot.loop)};
  for (const Kind& value :
       snapshot.variables.first(std::min(snapshot.variables.size(), view::mostVariables))) {
    if constexpr (showsLists) {
      if (hasCodes) recorder.values.addCode(value);
    }
    move.state.push_back(recorder.values.add(value));
  }
  return move;
}

}  // namespace ctchain::chain
