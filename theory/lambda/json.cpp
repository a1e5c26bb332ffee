#include "theory/lambda/json.hpp"

#include <map>

#include "core/text/utf8.hpp"
#include "theory/expression/json.hpp"
#include "theory/lambda/definitions.hpp"
#include "theory/lambda/renaming.hpp"

namespace ctchain::lambda {
namespace {

void writePlain(JsonWriter& json, const Program& program) {
  json.key("term").integer(indexOf(program.root()) + 1);
  writeJson(json, program.expressions);
}

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  if (program.definitions.empty()) return writePlain(json, program);
  const Program plain = withPlainNames(program);
  json.key("definitions").beginArray(JsonWriter::Layout::Block);
  for (const auto& [name, body] : plain.definitions) {
    json.beginObject().key("name").string(name).key("body").integer(indexOf(body) + 1).end();
  }
  json.end();
  writePlain(json, plain);
}

Program readJson(JsonValue artifact) {
  Program program;
  std::vector<JsonValue> roots;
  std::map<std::string, std::uint32_t> indices;
  const std::optional<JsonValue> definitions = artifact.find("definitions");
  for (const JsonValue value : definitions ? definitions->elements() : std::vector<JsonValue>()) {
    const std::string name = theory::readName(value["name"]);
    if (!indices.emplace(name, roots.size()).second) {
      value["name"].fail("the name '" + shorten(name) + "' is already taken");
    }
    roots.push_back(value["body"]);
    program.definitions.push_back({name, theory::readRoot(roots.back())});
  }
  roots.push_back(artifact["term"]);
  program.expressions = theory::readExpressions(artifact, roots, {Form::Call});
  if (theory::readRoot(roots.back()) != program.root()) {
    roots.back().fail("the term must be the last expression");
  }
  for (std::size_t i = 0; i < program.expressions.size(); ++i) {
    Expression& expression = program.expressions[idAt<ExpressionId>(i)];
    if (expression.form != Form::Defined) continue;
    const auto found = indices.find(expression.name);
    if (found == indices.end()) {
      artifact["expressions"].elements()[i].fail("'" + shorten(expression.name) +
                                                 "' is not defined");
    }
    expression.index = found->second;
  }
  resolveNames(program);
  if (program.definitions.empty()) return program;
  avoidCapture(program);
  program.file = std::make_shared<const File>(File{program.expressions, program.definitions});
  return program;
}

}  // namespace ctchain::lambda
