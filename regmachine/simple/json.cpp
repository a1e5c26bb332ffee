#include "regmachine/simple/json.hpp"

#include "core/flow/json_control.hpp"
#include "core/flow/variable_table.hpp"

namespace ctchain::simple {
namespace {

Command readCommand(JsonValue json, std::size_t size, flow::VariableTable& variables) {
  const std::string_view op = json["op"].string();
  const auto label = [&](const char* key) { return flow::readLabel(json, key, size); };
  const auto variable = [&] { return variables.intern(flow::readName(json["var"])); };
  if (op == "inc") return Increment{variable()};
  if (op == "dec") return Decrement{variable()};
  if (op == "if_zero") return IfZero{variable(), label("then"), label("else")};
  if (op == "goto") return flow::Goto{label("to")};
  if (op == "return") return Return{variable()};
  flow::failUnknownOp(json["op"], {"inc", "dec", "if_zero", "goto", "return"});
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  const auto writeOn = [&](const char* op, flow::Variable variable) {
    json.key("op").string(op).key("var").string(program.variables[indexOf(variable)]);
  };
  const Overloaded write{[&](flow::Goto jump) { flow::writeGoto(json, jump); },
                         [&](IfZero branch) {
                           writeOn("if_zero", branch.test);
                           flow::writeTargets(json, branch.then, branch.otherwise);
                         },
                         [&](Increment step) { writeOn("inc", step.variable); },
                         [&](Decrement step) { writeOn("dec", step.variable); },
                         [&](Return halt) { writeOn("return", halt.variable); }};
  flow::writeChart(json, inputsOf(program), program.commands.size(),
                   [&](flow::Label label) { std::visit(write, program.commands[indexOf(label)]); });
}

Program readJson(JsonValue artifact) {
  const std::vector<JsonValue> instructions = flow::readInstructions(artifact);
  flow::VariableTable variables(flow::readInputs(artifact));
  Program program{.inputCount = variables.names().size()};
  for (const JsonValue instruction : instructions) {
    program.commands.push_back(readCommand(instruction, instructions.size(), variables));
  }
  program.variables = variables.names();
  return program;
}

}  // namespace ctchain::simple
