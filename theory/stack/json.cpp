#include "theory/stack/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/flow/json_control.hpp"
#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "regmachine/full/operators.hpp"
#include "theory/expression/json.hpp"

namespace ctchain::stack {
namespace {

std::uint32_t readNumber(JsonValue value, int least) {
  if (value.integer() < least || std::cmp_greater(value.integer(), maxProgramSize)) {
    value.fail(fmt::format("this must be from {} to {}", least, maxProgramSize));
  }
  return static_cast<std::uint32_t>(value.integer());
}

Command readCommand(JsonValue instruction, std::size_t size) {
  const auto* name = std::ranges::find(actionNames, instruction["op"].string());
  if (name == std::end(actionNames)) {
    flow::failUnknownOp(instruction["op"],
                        std::vector<std::string>(std::begin(actionNames), std::end(actionNames)));
  }
  Command command{static_cast<Action>(name - std::begin(actionNames))};
  if (hasLabel(command.action)) command.to = flow::readLabel(instruction, "to", size);
  if (command.action == Action::Push) command.constant = theory::readValue(instruction["value"]);
  if (command.action == Action::Fetch) command.number = readNumber(instruction["place"], 1);
  if (command.action == Action::MakeFrame) command.number = readNumber(instruction["size"], 0);
  if (command.action == Action::Do) {
    const auto op = theory::findOperator(instruction["operator"].string());
    if (!op) instruction["operator"].fail("there is no such operator");
    command.op = *op;
  }
  return command;
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  flow::writeChart(json, program.inputs, program.commands.size(), [&](flow::Label label) {
    const Command& command = program[label];
    json.key("op").string(actionNames[indexOf(command.action)]);
    if (hasLabel(command.action)) json.key("to").integer(flow::numberOf(command.to));
    if (command.action == Action::Push)
      json.key("value").string(theory::toString(command.constant));
    if (command.action == Action::Fetch) json.key("place").integer(command.number);
    if (command.action == Action::MakeFrame) json.key("size").integer(command.number);
    if (command.action == Action::Do) {
      json.key("operator").string(regmachine::operatorNames[indexOf(command.op)].name);
    }
  });
}

Program readJson(JsonValue artifact) {
  Program program{flow::readInputs(artifact), {}};
  const std::vector<JsonValue> instructions = flow::readInstructions(artifact);
  for (const JsonValue instruction : instructions) {
    poll();
    program.commands.push_back(readCommand(instruction, instructions.size()));
  }
  return program;
}

}  // namespace ctchain::stack
