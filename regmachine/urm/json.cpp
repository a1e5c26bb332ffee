#include "regmachine/urm/json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/flow/json_control.hpp"

namespace ctchain::urm {
namespace {

/// In the order of Op.
constexpr const char* opNames[] = {"zero", "successor", "transfer", "jump", "halt"};

flow::Variable readRegister(JsonValue json) {
  if (json.integer() < 0 || json.integer() > lastRegister)
    json.fail(fmt::format("the registers are numbered from 0 to {}", lastRegister));
  return idAt<flow::Variable>(static_cast<std::size_t>(json.integer()));
}

Instruction readInstruction(JsonValue json, std::size_t size) {
  const auto* name = std::ranges::find(opNames, json["op"].string());
  if (name == std::end(opNames))
    flow::failUnknownOp(json["op"], {std::begin(opNames), std::end(opNames)});
  Instruction instruction{idAt<Op>(name - opNames)};
  if (instruction.op == Op::Halt) return instruction;
  const std::vector<JsonValue> registers = json["registers"].elements();
  if (registers.size() != registersIn(instruction.op)) {
    json["registers"].fail(
        fmt::format("\"{}\" takes {}", *name,
                    registersIn(instruction.op) == 1 ? "one register" : "two registers"));
  }
  instruction.first = readRegister(registers.front());
  if (registers.size() == 2) instruction.second = readRegister(registers.back());
  if (instruction.op == Op::Jump) instruction.to = flow::readLabel(json, "to", size + 1);
  return instruction;
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("instructions").beginArray(JsonWriter::Layout::Block);
  for (const auto& [op, first, second, to] : program.instructions) {
    json.beginObject().key("op").string(opNames[indexOf(op)]);
    if (op != Op::Halt) {
      json.key("registers").beginArray().integer(program.numberOf(first));
      if (registersIn(op) == 2) json.integer(program.numberOf(second));
      json.end();
    }
    if (op == Op::Jump) json.key("to").integer(numberOf(to));
    json.end();
  }
  json.end();
}

Program readJson(JsonValue artifact) {
  std::vector<Instruction> instructions;
  if (!artifact["instructions"].elements().empty()) {
    const std::vector<JsonValue> list = flow::readInstructions(artifact);
    for (const JsonValue json : list) instructions.push_back(readInstruction(json, list.size()));
  }
  return withRegisters(std::move(instructions));
}

}  // namespace ctchain::urm
