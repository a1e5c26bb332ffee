#include "core/flow/json_control.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/flow/lexer.hpp"
#include "core/flow/parse_control.hpp"
#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::flow {

void writeChart(JsonWriter& json, std::span<const std::string> inputs, std::size_t size,
                const std::function<void(Label)>& writeCommand) {
  json.key("inputs").beginArray();
  for (const std::string& name : inputs) json.string(name);
  json.end();
  json.key("instructions").beginArray(JsonWriter::Layout::Block);
  for (std::size_t index = 0; index < size; ++index) {
    json.beginObject();
    writeCommand(idAt<Label>(index));
    json.end();
  }
  json.end();
}

void writeGoto(JsonWriter& json, Goto jump) {
  json.key("op").string("goto").key("to").integer(numberOf(jump.to));
}

void writeTargets(JsonWriter& json, Label then, Label otherwise) {
  json.key("then").integer(numberOf(then)).key("else").integer(numberOf(otherwise));
}

std::vector<std::string> readInputs(JsonValue artifact) {
  std::vector<std::string> names;
  const auto inputs = artifact.find("inputs");
  if (!inputs) return names;
  std::unordered_set<std::string> seen;
  for (const JsonValue input : inputs->elements()) {
    names.push_back(readName(input));
    if (!seen.insert(names.back()).second) {
      input.fail(fmt::format("{} is read twice", shorten(names.back())));
    }
  }
  return names;
}

std::string readName(JsonValue name) {
  std::string text = toUpper(name.string());
  if (!isWord(text)) {
    name.fail(fmt::format("\"{}\" is not a name", shorten(name.string())),
              "a name begins with a letter, and goes on with letters, digits and '_'");
  }
  if (isControlWord(text)) name.fail(fmt::format("{} is a keyword, so it cannot be a name", text));
  return text;
}

std::vector<JsonValue> readInstructions(JsonValue artifact) {
  const JsonValue list = artifact["instructions"];
  std::vector<JsonValue> instructions = list.elements();
  if (instructions.empty()) list.fail("a program needs at least one instruction");
  if (instructions.size() > maxProgramSize) {
    list.fail(fmt::format("the program has more than {} instructions", maxProgramSize));
  }
  return instructions;
}

Label readLabel(JsonValue instruction, std::string_view key, std::size_t size) {
  const JsonValue label = instruction[key];
  const std::int64_t number = label.integer();
  if (number < 1 || static_cast<std::size_t>(number) > size) {
    label.fail(fmt::format("no instruction has the label {}", number),
               fmt::format("the instructions are labelled from 1 to {}", size));
  }
  return idAt<Label>(static_cast<std::size_t>(number) - 1);
}

void failUnknownOp(JsonValue op, const std::vector<std::string>& known) {
  std::string hint;
  for (const std::string& name : known) hint += (hint.empty() ? "the choices are " : ", ") + name;
  if (const auto close = closestSpelling(op.string(), known)) {
    hint = fmt::format("did you mean \"{}\"?", *close);
  }
  op.fail(fmt::format("unknown op \"{}\"", shorten(op.string())), hint);
}

}  // namespace ctchain::flow
