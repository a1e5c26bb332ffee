// What the traces of LISP0 and of equations share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/json/json.hpp"
#include "lisp0/run.hpp"

namespace ctchain::chain {

struct CallEvent {
  lisp0::Snapshot::Kind kind;
  std::string_view function;
  std::size_t depth;

  bool isReturn() const { return kind == lisp0::Snapshot::Kind::Return; }
};

/// `call`, `tail call` or `return`, indented by the depth, and then `rest`.
std::string traceText(const CallEvent& event, const std::string& rest);
/// Writes members into an object that is already open.
void writeJson(JsonWriter& writer, const CallEvent& event);

}  // namespace ctchain::chain
