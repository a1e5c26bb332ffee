// Indices with their own types.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace ctchain {

template <class Id>
  requires std::is_enum_v<Id>
constexpr std::uint32_t indexOf(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <class Id>
constexpr Id idAt(std::size_t index) {
  return static_cast<Id>(index);
}

/// One visitor from a lambda for each alternative of a variant.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace ctchain
