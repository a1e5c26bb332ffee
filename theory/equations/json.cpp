#include "theory/equations/json.hpp"

#include <algorithm>
#include <set>

#include "core/text/utf8.hpp"
#include "theory/expression/json.hpp"

namespace ctchain::equations {
namespace {

std::string readNewName(JsonValue value, std::set<std::string>& taken) {
  std::string name = theory::readName(value);
  if (!taken.insert(name).second) value.fail("the name '" + shorten(name) + "' is already taken");
  return name;
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("equations").beginArray(JsonWriter::Layout::Block);
  for (const Equation& equation : program.equations) {
    json.beginObject().key("name").string(equation.name).key("parameters").beginArray();
    for (const std::string& parameter : equation.parameters) json.string(parameter);
    json.end().key("body").integer(indexOf(equation.body) + 1).end();
  }
  json.end();
  writeJson(json, program.expressions);
}

Program readJson(JsonValue artifact) {
  Program program;
  std::vector<JsonValue> bodies;
  std::set<std::string> names;
  for (const JsonValue value : artifact["equations"].elements()) {
    Equation equation{readNewName(value["name"], names), {}, theory::readRoot(value["body"])};
    std::set<std::string> parameters;
    for (const JsonValue parameter : value["parameters"].elements()) {
      equation.parameters.push_back(readNewName(parameter, parameters));
    }
    program.equations.push_back(std::move(equation));
    bodies.push_back(value["body"]);
  }
  if (bodies.empty()) artifact["equations"].fail("a program needs an equation");
  program.expressions = theory::readExpressions(
      artifact, bodies, {Form::Abstraction, Form::Application, Form::Defined});
  for (std::size_t i = 1; i < bodies.size(); ++i) {
    if (std::ranges::min(partsOf(program, program.equations[i])) < program.equations[i - 1].body) {
      bodies[i].fail("an equation's expressions must come after those of the one before");
    }
  }
  if (const auto fault = resolveNames(program)) {
    artifact["expressions"].elements()[indexOf(fault->place)].fail(fault->message, fault->hint);
  }
  return program;
}

}  // namespace ctchain::equations
