#include "regmachine/while/json.hpp"

#include <algorithm>

#include "core/flow/json_control.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/full/json.hpp"
#include "regmachine/while/builder.hpp"

namespace ctchain::whilelang {
namespace {

/// In the order of Op, with one for every END.
constexpr const char* opNames[] = {"assign", "loop",    "while", "if", "else",
                                   "goto",   "if_goto", "halt",  "end"};

bool hasValue(Op op) { return op == Op::Assign || op == Op::Loop; }

std::string_view readLabel(JsonValue json) {
  const std::string_view name = json.string();
  if (name.empty() || (!flow::isWord(name) && !std::ranges::all_of(name, isDigit)))
    json.fail("a label is a word or a number");
  return name;
}

Command readCommand(JsonValue json, flow::VariableTable& variables) {
  const auto* name = std::ranges::find(opNames, json["op"].string());
  if (name == std::end(opNames))
    flow::failUnknownOp(json["op"], {std::begin(opNames), std::end(opNames)});
  Command command{idAt<Op>(name - opNames)};
  std::size_t known = variables.names().size();
  if (command.op == Op::Assign) command.variable = variables.intern(flow::readName(json["var"]));
  if (hasValue(command.op))
    command.value = regmachine::readExpression(json["value"], variables, false);
  if (hasTest(command.op))
    command.value = regmachine::readExpression(json["test"], variables, true);
  for (; known < variables.names().size(); ++known) {
    if (auto fault = faultInVariable(variables.names()[known])) json.fail(std::move(*fault));
  }
  return command;
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("instructions").beginArray(JsonWriter::Layout::Block);
  for (const auto& [op, variable, value, to, label] : program.commands) {
    json.beginObject();
    if (!label.empty()) json.key("label").string(label);
    json.key("op").string(opNames[indexOf(std::min(op, Op::EndLoop))]);
    if (op == Op::Assign) json.key("var").string(program.variables[indexOf(variable)]);
    if (hasValue(op) || hasTest(op))
      regmachine::writeJson(json.key(hasTest(op) ? "test" : "value"), program.variables, value);
    if (namesLabel(op)) json.key("target").string(program.commands[indexOf(to)].label);
    json.end();
  }
  json.end();
}

Program readJson(JsonValue artifact) {
  const std::vector<JsonValue> instructions = flow::readInstructions(artifact);
  // A line's span here is its index.
  Builder builder([&](Span line, std::string message, std::string hint) {
    instructions[line.begin].fail(std::move(message), std::move(hint));
  });
  flow::VariableTable variables({});
  for (std::uint32_t index = 0; index < instructions.size(); ++index) {
    const JsonValue json = instructions[index];
    if (const auto label = json.find("label")) builder.label(readLabel(*label), {index});
    Command command = readCommand(json, variables);
    const std::string_view target = namesLabel(command.op) ? readLabel(json["target"]) : "";
    isEnd(command.op) ? builder.close({index}) : builder.add(std::move(command), {index}, target);
  }
  Program program = std::move(builder).finish(variables.names());
  program.spans.clear();
  return program;
}

}  // namespace ctchain::whilelang
