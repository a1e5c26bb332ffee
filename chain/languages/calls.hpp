// What the traces and recordings of LISP0 and of equations share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "chain/languages/recorder.hpp"
#include "lisp0/run.hpp"

namespace ctchain::chain {

struct CallEvent {
  lisp0::Snapshot::Kind kind;
  std::string_view function;
  std::size_t depth;

  bool isReturn() const { return kind == lisp0::Snapshot::Kind::Return; }
};

std::string indentFor(std::size_t depth);
/// `call`, `tail call` or `return`, indented by the depth, and then `rest`.
std::string traceText(const CallEvent& event, const std::string& rest);
/// Writes members into an object that is already open.
void writeJson(JsonWriter& writer, const CallEvent& event);

/// For a recording: the move, from 1, of the call that waits for this event, or 0.
std::uint32_t waitingCall(Recorder& recorder, lisp0::Snapshot::Kind kind, std::size_t depth);

}  // namespace ctchain::chain
