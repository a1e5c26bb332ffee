#include "turing/model/multitape_json.hpp"

#include <fmt/core.h>

#include "core/run/budget.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

/// From Move::Left.
constexpr std::string_view moveNames[] = {"left", "stay", "right"};

void writeRule(JsonWriter& json, const MultiRule& rule, const Alphabet& alphabet) {
  json.beginObject().key("to").integer(indexOf(rule.next) + 1);
  if (rule.rank != 0) json.key("rank").integer(rule.rank);
  json.key("tapes").beginArray();
  for (const auto& [read, write, move] : rule.tapes) {
    poll();
    json.beginObject();
    if (!read.isAny()) {
      json.key(read.isNegated ? "not" : "read").beginArray();
      for (const Symbol symbol : read.listed) json.string(alphabet[indexOf(symbol)]);
      json.end();
    }
    if (write != Imported::keep) json.key("write").string(alphabet[indexOf(write)]);
    if (move != Move::Stay) json.key("move").string(moveNames[static_cast<int>(move) + 1]);
    json.end();
  }
  json.end().end();
}

std::uint32_t readNumber(JsonValue value, std::int64_t least, std::size_t most) {
  const std::int64_t number = value.integer();
  if (number < least || static_cast<std::uint64_t>(number) > most) {
    value.fail(fmt::format("expected a number from {} to {}", least, most));
  }
  return static_cast<std::uint32_t>(number);
}

std::uint32_t numberOrZero(JsonValue object, std::string_view key, std::size_t most) {
  const auto value = object.find(key);
  return value ? readNumber(*value, 0, most) : 0;
}

bool isSet(JsonValue object, std::string_view key) {
  const auto value = object.find(key);
  return value && value->boolean();
}

std::string_view readName(JsonValue name) {
  if (name.string().empty()) name.fail("a symbol needs a name");
  return name.string();
}

Move readMove(JsonValue name) {
  for (const Move move : {Move::Left, Move::Stay, Move::Right}) {
    if (name.string() == moveNames[static_cast<int>(move) + 1]) return move;
  }
  name.fail(R"(a move is "left", "right" or "stay")");
}

TapeAction readAction(JsonValue object, SymbolIndex& symbols) {
  poll();
  const auto read = object.find("read");
  const auto excluded = object.find("not");
  if (read && excluded) excluded->fail(R"("read" and "not" do not go together)");
  std::vector<Symbol> listed;
  if (const auto names = read ? read : excluded) {
    for (const JsonValue name : names->elements()) listed.push_back(symbols[readName(name)]);
  }
  TapeAction action{(read ? SymbolSet::of : SymbolSet::allBut)(std::move(listed))};
  if (const auto write = object.find("write")) action.write = symbols[readName(*write)];
  if (const auto move = object.find("move")) action.move = readMove(*move);
  return action;
}

}  // namespace

void writeJson(JsonWriter& json, const Multitape& machine) {
  json.key("tapes").integer(static_cast<std::int64_t>(machine.tapeCount));
  if (machine.oneWayTapes > 0) {
    json.key("one_way").integer(static_cast<std::int64_t>(machine.oneWayTapes));
  }
  if (const InputLayout& layout = machine.layout; layout.tapes > 0) {
    json.key("layout").beginObject().key("inputs").integer(layout.tapes);
    json.key("walls").integer(layout.walls).key("joined").boolean(layout.isJoined).end();
  }
  if (machine.starMarksHead()) json.key("star").boolean(true);
  json.key("blank").string(machine.alphabet.front()).key("symbols").beginArray();
  for (std::size_t index = 1; index < machine.isNamed.size(); ++index) {
    if (machine.isNamed[index]) json.string(machine.alphabet[index]);
  }
  json.end().key("decides").boolean(machine.decides);
  if (machine.tape) json.key("input").string(*machine.tape);
  json.key("start").integer(indexOf(machine.start) + 1);
  json.key("states").beginArray(JsonWriter::Layout::Block);
  for (const MultiRow& row : machine.rows) {
    json.beginObject().key("name").string(row.name);
    if (row.accepting && machine.decides) json.key("accepting").boolean(true);
    json.key("rules").beginArray();
    for (const MultiRule& rule : row.rules) writeRule(json, rule, machine.alphabet);
    json.end().end();
  }
  json.end();
}

Multitape readMultitapeJson(JsonValue artifact) {
  Multitape machine;
  machine.tapeCount = readNumber(artifact["tapes"], 1, maxTapes);
  machine.oneWayTapes = numberOrZero(artifact, "one_way", machine.tapeCount);
  if (const auto layout = artifact.find("layout")) {
    const bool isJoined = isSet(*layout, "joined");
    machine.layout = {readNumber((*layout)["inputs"], 1, isJoined ? maxTapes : machine.tapeCount),
                      numberOrZero(*layout, "walls", maxTapes), isJoined};
  }
  if (isSet(artifact, "star")) machine.format = Format::Morphett;
  machine.decides = isSet(artifact, "decides");
  if (const auto input = artifact.find("input")) machine.tape = input->string();
  machine.alphabet = alphabetWithBlank(std::string(readName(artifact["blank"])));
  SymbolIndex symbols(machine.alphabet);
  for (const JsonValue name : artifact["symbols"].elements()) {
    machine.markNamed(symbols[readName(name)]);
  }
  const std::vector<JsonValue> states = artifact["states"].elements();
  const auto readState = [&](JsonValue number) {
    return idAt<State>(readNumber(number, 1, states.size()) - 1);
  };
  machine.start = readState(artifact["start"]);
  for (const JsonValue state : states) {
    MultiRow& row = machine[machine.addState(std::string(state["name"].string()))];
    row.accepting = isSet(state, "accepting");
    for (const JsonValue object : state["rules"].elements()) {
      MultiRule rule{{}, readState(object["to"]), numberOrZero(object, "rank", UINT32_MAX)};
      for (const JsonValue action : object["tapes"].elements()) {
        rule.tapes.push_back(readAction(action, symbols));
      }
      if (rule.tapes.size() != machine.tapeCount) {
        object["tapes"].fail(fmt::format("expected one for each of {} tapes", machine.tapeCount));
      }
      row.rules.push_back(std::move(rule));
    }
  }
  return machine;
}

}  // namespace ctchain::turing
