#include "turing/model/json.hpp"

#include "core/flow/json_control.hpp"
#include "core/run/budget.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

Symbol readSymbol(JsonValue instruction, SymbolIndex& symbols) {
  const JsonValue name = instruction["symbol"];
  if (!isSymbolName(name.string())) {
    name.fail("a symbol needs a name, without blanks", "the blank symbol is \"*\"");
  }
  return symbols[name.string()];
}

Halt readHalt(JsonValue instruction) {
  const auto result = instruction.find("result");
  if (!result) return {};
  for (const Decision decision : {Decision::Accepted, Decision::Rejected}) {
    if (result->string() == toString(decision)) return {decision};
  }
  result->fail(R"(a result is "accepted" or "rejected")");
}

Command readCommand(JsonValue instruction, std::size_t size, SymbolIndex& symbols) {
  const auto label = [&](std::string_view key) { return flow::readLabel(instruction, key, size); };
  const JsonValue op = instruction["op"];
  const std::string_view name = op.string();
  if (name == "left") return Left{};
  if (name == "right") return Right{};
  if (name == "halt") return readHalt(instruction);
  if (name == "print") return Print{readSymbol(instruction, symbols)};
  if (name == "goto") return flow::Goto{label("to")};
  if (name == "if") return IfSymbol{readSymbol(instruction, symbols), label("then"), label("else")};
  flow::failUnknownOp(op, {"left", "right", "print", "goto", "if", "halt"});
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  const auto writeOp = [&](std::string_view op) { json.key("op").string(op); };
  const auto writeOpOn = [&](std::string_view op, Symbol symbol) {
    writeOp(op);
    json.key("symbol").string(program.alphabet[indexOf(symbol)]);
  };
  const Overloaded writeCommand{
      [&](flow::Goto jump) { flow::writeGoto(json, jump); },
      [&](const IfSymbol& branch) {
        writeOpOn("if", branch.test);
        flow::writeTargets(json, branch.then, branch.otherwise);
      },
      [&](Left) { writeOp("left"); },
      [&](Right) { writeOp("right"); },
      [&](Print command) { writeOpOn("print", command.symbol); },
      [&](Halt halt) {
        writeOp("halt");
        if (halt.decision) json.key("result").string(toString(*halt.decision));
      },
  };
  flow::writeChart(json, program.inputs, program.commands.size(), [&](flow::Label label) {
    std::visit(writeCommand, program.commands[indexOf(label)]);
  });
}

Program readJson(JsonValue artifact) {
  Program program{.inputs = flow::readInputs(artifact)};
  SymbolIndex symbols(program.alphabet);
  const std::vector<JsonValue> instructions = flow::readInstructions(artifact);
  for (const JsonValue instruction : instructions) {
    poll();
    program.commands.push_back(readCommand(instruction, instructions.size(), symbols));
  }
  return program;
}

}  // namespace ctchain::turing
