#include "regmachine/full/json.hpp"

#include "core/flow/json_program.hpp"
#include "regmachine/full/operators.hpp"

namespace ctchain::regmachine {
namespace {

struct Notation {
  static constexpr std::span operators = operatorNames;
  static std::string print(const Natural& value) { return toString(value); }
  static Natural parse(const Source& source) { return parseNatural(source); }
};

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  flow::writeProgram<Notation>(json, program);
}

Program readJson(JsonValue artifact) { return flow::readProgram<Notation, Language>(artifact); }

void writeJson(JsonWriter& json, std::span<const std::string> variables,
               const Expression& expression) {
  flow::writeExpression<Notation>(json, variables, expression);
}

Expression readExpression(JsonValue json, flow::VariableTable& variables, bool isTest) {
  flow::ExpressionReader<Notation, Language> read(variables);
  return isTest ? read.test(json) : read.value(json);
}

}  // namespace ctchain::regmachine
