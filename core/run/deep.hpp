// Recursion whose depth follows the input, bounded by memory rather than by the C++ stack.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

namespace ctchain {
namespace detail {

/// Whether the calling thread has used most of its stack.
bool stackIsLow();
/// Runs `body` on a new thread and waits for it, passing on what it throws.
void runOnFreshStack(const std::function<void()>& body);

}  // namespace detail

/// Calls `body`, on a fresh stack if this one is nearly full. Wrap each recursive step in it.
template <class Body>
auto deeper(Body&& body) {
  using Value = decltype(body());
  if (!detail::stackIsLow()) [[likely]]
    return body();
  if constexpr (std::is_void_v<Value>) {
    detail::runOnFreshStack(body);
  } else {
    std::optional<Value> value;
    detail::runOnFreshStack([&] { value.emplace(body()); });
    return std::move(*value);
  }
}

}  // namespace ctchain
