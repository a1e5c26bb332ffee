#include "chain/languages/flow_chart.hpp"

#include <fmt/core.h>

#include "chain/data/words.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::chain {
namespace {

// Nearly every odd number is an atom's code, so small ones are more likely counts, and stay
// numbers.
std::optional<lisp0::Datum> listBehind(const Value& value) {
  static const Natural nil = regmachine::encode(lisp0::Datum());
  const auto* number = std::get_if<Natural>(&value);
  if (number == nullptr || (number->isSmall() && *number != nil)) return std::nullopt;
  return regmachine::decode(*number);
}

}  // namespace

Place placeOfCommand(flow::Label label, const std::string& command) {
  return {fmt::format("label {}: {}", flow::numberOf(label), shorten(command, 80))};
}

std::string loopText(const flow::SolvedLoop& loop) {
  return fmt::format("loop, {} {} of {}", ctchain::abbreviate(loop.turns),
                     loop.turns == 1 ? "turn" : "turns", loop.rule);
}

std::string traceText(const Move& move, const std::string& state) {
  const std::string action = move.loop == nullptr ? move.command : loopText(*move.loop);
  return fmt::format("{:<34}  {}", fmt::format("{}: {}", flow::numberOf(move.label), action),
                     state);
}

void writeJson(JsonWriter& writer, const Move& move) {
  writer.key("label").integer(flow::numberOf(move.label)).key("command").string(move.command);
  if (move.loop != nullptr) writeJson(writer, *move.loop);
}

void writeJson(JsonWriter& writer, const flow::SolvedLoop& loop) {
  writer.key("loop").beginObject().key("rule").string(loop.rule);
  writer.key("turns").string(ctchain::toString(loop.turns)).end();
}

std::string testIn(const std::string& branch) {
  const std::size_t begin = branch.find(' ') + 1;
  return branch.substr(begin, branch.rfind(" goto ") - begin);
}

bool holdsCodes(const Program& program) {
  return !program.codings.empty() && program.codings.back().rule == &coding::codes;
}

std::string stateText(const Program& program, std::span<const std::string> names,
                      std::span<const Value> values) {
  const bool areCodes = holdsCodes(program);
  std::vector<std::string> bindings;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].empty()) continue;
    const std::optional<lisp0::Datum> list = areCodes ? listBehind(values[i]) : std::nullopt;
    bindings.push_back(fmt::format("{}={}{}", names[i], list ? "#" : "",
                                   abbreviate(list ? *list : values[i], tracedWidth)));
  }
  return "{" + joined(bindings, ", ") + "}";
}

void writeState(JsonWriter& writer, std::span<const std::string> names,
                std::span<const Value> values) {
  writer.key("variables").beginObject();
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!names[i].empty()) writer.key(names[i]).string(toString(values[i]));
  }
  writer.end();
}

}  // namespace ctchain::chain
