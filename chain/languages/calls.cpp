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

std::string indentFor(std::size_t depth) {
  // Past a point the depth is written, as indentation would make the trace grow quadratically.
  std::string indent(2 * std::min(depth, deepestIndent), ' ');
  return depth > deepestIndent ? fmt::format("{}[{}] ", indent, depth) : indent;
}

std::string traceText(const CallEvent& event, const std::string& rest) {
  return fmt::format("{}{} {}", indentFor(event.depth), nameOf(event), rest);
}

void writeJson(JsonWriter& writer, const CallEvent& event) {
  writer.key("event").string(nameOf(event)).key("function").string(event.function);
  writer.key("depth").integer(static_cast<std::int64_t>(event.depth));
}

// A return is shown on top of the call that it ends.
std::uint32_t waitingCall(Recorder& recorder, lisp0::Snapshot::Kind kind, std::size_t depth) {
  std::vector<std::uint32_t>& open = recorder.openCalls;
  open.resize(depth + (kind == lisp0::Snapshot::Kind::Return ? 1 : 0));
  const std::uint32_t waiting = open.empty() ? 0 : open.back();
  open.push_back(static_cast<std::uint32_t>(recorder.recording.moves.size() + 1));
  return waiting;
}

}  // namespace ctchain::chain
