#include "chain/languages/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ctchain::chain {
namespace {

constexpr std::size_t deepestIndent = 40;

std::string_view nameOf(const CallEvent& event) {
  if (event.isReturn()) return "return";
  return event.kind == lisp0::Snapshot::Kind::Call ? "call" : "tail call";
}

}  // namespace

std::string traceText(const CallEvent& event, const std::string& rest) {
  // Past a point the depth is written, as indentation would make the trace grow quadratically.
  std::string indent(2 * std::min(event.depth, deepestIndent), ' ');
  if (event.depth > deepestIndent) indent += fmt::format("[{}] ", event.depth);
  return fmt::format("{}{} {}", indent, nameOf(event), rest);
}

void writeJson(JsonWriter& writer, const CallEvent& event) {
  writer.key("event").string(nameOf(event)).key("function").string(event.function);
  writer.key("depth").integer(static_cast<std::int64_t>(event.depth));
}

}  // namespace ctchain::chain
