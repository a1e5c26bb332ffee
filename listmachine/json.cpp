#include "listmachine/json.hpp"

#include "core/flow/json_program.hpp"
#include "lisp0/print.hpp"
#include "lisp0/read_datum.hpp"
#include "listmachine/operators.hpp"

namespace ctchain::listmachine {
namespace {

struct Notation {
  static constexpr std::span operators = operatorNames;
  static std::string print(const lisp0::Datum& value) { return toString(value); }
  static lisp0::Datum parse(const Source& source) { return lisp0::parseDatum(source); }
};

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  flow::writeProgram<Notation>(json, program);
}

Program readJson(JsonValue artifact) { return flow::readProgram<Notation, Language>(artifact); }

}  // namespace ctchain::listmachine
