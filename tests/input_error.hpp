// For tests of messages about bad input.
#pragma once

#include <string>

#include "core/text/diagnostic.hpp"

namespace ctchain {

/// `LINE:COLUMN: message`, with ` (hint)` if there is one, or "no error".
template <class Body>
std::string inputErrorOf(Body&& body) {
  try {
    body();
  } catch (const InputError& error) {
    const Diagnostic& cause = error.diagnostic;
    return std::to_string(cause.line) + ":" + std::to_string(cause.column) + ": " + cause.message +
           (cause.hint.empty() ? "" : " (" + cause.hint + ")");
  }
  return "no error";
}

}  // namespace ctchain
