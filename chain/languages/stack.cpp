#include <fmt/core.h>

#include "chain/data/theory_data.hpp"
#include "chain/languages/flow_chart.hpp"
#include "chain/languages/generate/generators.hpp"
#include "theory/stack/json.hpp"
#include "theory/stack/parse.hpp"
#include "theory/stack/print.hpp"
#include "theory/stack/run.hpp"
#include "theory/stack/single_stack.hpp"

namespace ctchain::chain {
namespace {

const stack::Program& syntaxOf(const Program& program) { return program.as<stack::Program>(); }

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  if (index >= syntaxOf(program).commands.size()) return std::nullopt;
  const auto label = idAt<flow::Label>(index);
  return placeOfCommand(label, stack::print(syntaxOf(program), label));
}

void writeEntry(JsonWriter& writer, const theory::Value& value) {
  writer.string(theory::toString(value));
}
void writeEntry(JsonWriter& writer, flow::Label label) { writer.integer(flow::numberOf(label)); }
void writeEntry(JsonWriter& writer, const stack::Frame& frame) {
  writer.beginArray();
  for (const theory::Value& value : frame) writeEntry(writer, value);
  writer.end();
}

void writeEntry(JsonWriter& writer, const stack::Entry& entry) {
  const auto* call = std::get_if<stack::Activation>(&entry);
  if (call == nullptr) return writeEntry(writer, std::get<theory::Value>(entry));
  writer.beginObject();
  if (call->returnTo) writeEntry(writer.key("return"), *call->returnTo);
  if (call->bindings) writeEntry(writer.key("bindings"), *call->bindings);
  writer.end();
}

template <class Entry>
void writeStack(JsonWriter& writer, const std::vector<Entry>& entries) {
  writer.beginArray();
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) writeEntry(writer, *entry);
  writer.end();
}

std::string row(std::string_view label, std::string_view values, std::string_view bindings,
                std::string_view returns, std::string_view command) {
  return fmt::format("{:>3}  {:<18}  {:<20}  {:<14}  {}", label, values, bindings, returns,
                     command);
}

// A row of the report's table (4.3.2), with the top of each stack first.
TraceLine traceLine(const stack::Program& syntax, const stack::Snapshot& now) {
  const Move move{now.label, stack::print(syntax, now.label), nullptr};
  const auto text = [move, &now] {
    const auto [values, bindings, returns] = stack::describeStacks(now, tracedWidth);
    const std::string heading =
        now.steps == 0 ? row("IC", "Valuestack", "Bindings", "Returnstack", "Command\n") : "";
    return heading +
           row(std::to_string(flow::numberOf(now.label)), values, bindings, returns, move.command);
  };
  const auto toJson = [move, &now](JsonWriter& writer) {
    writeJson(writer, move);
    writeStack(writer.key("values"), now.values);
    writeStack(writer.key("bindings"), now.bindings);
    writeStack(writer.key("returns"), now.returns);
  };
  return {{now.steps}, text, toJson};
}

TraceLine singleLine(const stack::Program& syntax, const stack::SingleSnapshot& now) {
  const Move move{now.label, stack::print(syntax, now.label), nullptr};
  const auto text = [move, &now] {
    constexpr const char* columns = "{:>3}  {:<40}  {}";
    const std::string heading =
        now.steps == 0 ? fmt::format(columns, "IC", "Stack", "Command\n") : "";
    return heading + fmt::format(columns, flow::numberOf(now.label),
                                 stack::describeStack(now, tracedWidth), move.command);
  };
  const auto toJson = [move, &now](JsonWriter& writer) {
    writeJson(writer, move);
    writeStack(writer.key("stack"), now.entries);
  };
  return {{now.steps}, text, toJson};
}

Answer runStack(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const stack::Program& syntax = syntaxOf(program);
  if (settings.singleStack) {
    const auto toLine = [&](const stack::SingleSnapshot& now) { return singleLine(syntax, now); };
    return answerOfConstant(stack::runOnOneStack(
        syntax, allAsConstants(inputs), optionsFor<stack::SingleSnapshot>(settings, toLine)));
  }
  const auto toLine = [&](const stack::Snapshot& snapshot) { return traceLine(syntax, snapshot); };
  return answerOfConstant(
      stack::run(syntax, allAsConstants(inputs), optionsFor<stack::Snapshot>(settings, toLine)));
}

view::Move moveOf(Recorder& recorder, const stack::Snapshot& snapshot) {
  constexpr std::size_t stackWidth = 100;
  if (recorder.begins(view::StateKind::Stacks))
    recorder.recording.names = {"values", "bindings", "returns"};
  view::Move move{indexOf(snapshot.label), {snapshot.steps}};
  for (const std::string& text : describeStacks(snapshot, stackWidth))
    move.state.push_back(recorder.values.add(text));
  return move;
}

// Where a `returnjump` leads is known only at the `pushreturn`, so the arrow starts there.
figure::Figure draw(const Program& program) {
  using stack::Action;
  const stack::Program& syntax = syntaxOf(program);
  figure::Commands commands;
  for (const stack::Command& command : syntax.commands) {
    poll();
    const std::size_t next = commands.size() + 1;
    const std::size_t to = indexOf(command.to);
    std::string text = stack::print(syntax, idAt<flow::Label>(commands.size()));
    if (hasLabel(command.action)) text = stack::actionNames[indexOf(command.action)];
    figure::Node& node = commands.emplace_back(figure::action(text, next));
    switch (command.action) {
      case Action::Goto: node = figure::jump(to); break;
      case Action::FalseJump:
        node = {figure::Shape::Test, text, {{next, "true"}, {to, "false"}}};
        break;
      case Action::PushReturn: node.edges.push_back({to, "on return"}); break;
      case Action::ReturnJump:
      case Action::ReturnTop: node = figure::stop(text); break;
      default: break;
    }
  }
  return figure::flowChart(syntax.inputs, std::move(commands));
}

}  // namespace

constinit const Language stackLanguage = withSyntax<stack::Program>({
    .name = "stack",
    .extension = ".stk",
    .title = "stack commands",
    .parse = parseWith<stack::parse>,
    .readJson = readWith<stack::readJson>,
    .domain = always<constants>,
    .arity = [](const Program& program) { return Arity::exactly(syntaxOf(program).inputs.size()); },
    .place = placeOf,
    .run = runStack,
    .generate = generateStackCommands,
    .record = recordWith<stack::Snapshot, moveOf>,
    .flowChart = draw,
});

}  // namespace ctchain::chain
