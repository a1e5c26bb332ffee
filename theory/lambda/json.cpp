#include "theory/lambda/json.hpp"

#include "theory/expression/json.hpp"

namespace ctchain::lambda {

void writeJson(JsonWriter& json, const Program& program) {
  json.key("term").integer(indexOf(program.root()) + 1);
  writeJson(json, program.expressions);
}

Program readJson(JsonValue artifact) {
  const JsonValue roots[] = {artifact["term"]};
  Program program{theory::readExpressions(artifact, roots, {Form::Call})};
  resolveNames(program);
  return program;
}

}  // namespace ctchain::lambda
