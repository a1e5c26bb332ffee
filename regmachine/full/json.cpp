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

}  // namespace ctchain::regmachine
