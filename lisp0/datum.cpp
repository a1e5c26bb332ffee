#include "lisp0/datum.hpp"

namespace ctchain::lisp0 {

Datum Datum::atom(std::string_view name) {
  if (name == "NIL") return {};
  constexpr std::size_t longestInPlace = 7;
  if (name.empty() || name.size() > longestInPlace || name.back() == '\0') {
    return Datum(Handle::internBytes(name));
  }
  std::uint64_t bits = 0;
  for (std::size_t i = name.size(); i-- > 0;)
    bits = bits << 8 | static_cast<unsigned char>(name[i]);
  return Datum(Handle::immediate(bits));
}

std::string Datum::name() const {
  if (isNil()) return "NIL";
  if (!handle_.isImmediate()) return std::string(handle_.bytes());
  std::string text;
  for (std::uint64_t bits = handle_.bits(); bits != 0; bits >>= 8) {
    text += static_cast<char>(bits & 0xFF);
  }
  return text;
}

}  // namespace ctchain::lisp0
