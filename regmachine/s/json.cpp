#include "regmachine/s/json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/flow/json_control.hpp"
#include "core/flow/variable_table.hpp"
#include "core/limits.hpp"
#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

/// In the order of Op.
constexpr const char* opNames[] = {"inc", "dec", "dummy", "if_nonzero"};

Instruction readInstruction(JsonValue json, std::size_t size, flow::VariableTable& variables) {
  const auto* op = std::ranges::find(opNames, json["op"].string());
  if (op == std::end(opNames))
    flow::failUnknownOp(json["op"], {std::begin(opNames), std::end(opNames)});
  const std::string name = canonicalName(flow::readName(json["var"]));
  if (auto fault = faultInVariable(name)) json["var"].fail(std::move(*fault));
  Instruction instruction{idAt<Op>(op - opNames), variables.intern(name)};
  if (instruction.op == Op::Branch) instruction.to = flow::readLabel(json, "to", size + 1);
  if (const auto label = json.find("label"))
    instruction.label = labelNamed(canonicalName(label->string()));
  return instruction;
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("instructions").beginArray(JsonWriter::Layout::Block);
  for (const Instruction& instruction : program.instructions) {
    json.beginObject().key("op").string(opNames[indexOf(instruction.op)]);
    json.key("var").string(program.variables[indexOf(instruction.variable)]);
    if (instruction.op == Op::Branch) json.key("to").integer(numberOf(instruction.to));
    if (instruction.label != unlabelled) json.key("label").string(toString(instruction.label));
    json.end();
  }
  json.end();
}

Program readJson(JsonValue artifact) {
  const std::vector<JsonValue> instructions = artifact["instructions"].elements();
  if (instructions.size() > maxProgramSize) {
    artifact["instructions"].fail(
        fmt::format("the program has more than {} instructions", maxProgramSize));
  }
  flow::VariableTable variables({});
  Program draft;
  for (const JsonValue instruction : instructions) {
    draft.instructions.push_back(readInstruction(instruction, instructions.size(), variables));
  }
  draft.variables = variables.names();
  return withNames(std::move(draft));
}

}  // namespace ctchain::slang
