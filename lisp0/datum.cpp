#include "lisp0/datum.hpp"

#include <limits>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::lisp0 {
namespace {

// Stops soon after `mostBytes`.
std::string write(Datum next, std::size_t mostBytes) {
  std::string text;
  std::vector<Datum> rests;
  while (text.size() <= mostBytes) {
    poll();
    if (!next.isAtom()) {
      text += '(';
      rests.push_back(next.tail());
      next = next.head();
      continue;
    }
    const std::string name = next.name();
    poll(name.size() / 64);
    if (text.size() + name.size() >= text.capacity()) requireMemory(2 * text.size());
    text += name;
    for (; !rests.empty() && rests.back().isAtom(); rests.pop_back()) {
      if (!rests.back().isNil()) text += " . " + rests.back().name();
      text += ')';
    }
    if (rests.empty()) break;
    text += ' ';
    next = rests.back().head();
    rests.back() = rests.back().tail();
  }
  return text;
}

}  // namespace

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

Datum listOf(const std::vector<Datum>& elements) {
  Datum list;
  for (std::size_t i = elements.size(); i-- > 0;) list = Datum::cons(elements[i], std::move(list));
  return list;
}

std::string toString(const Datum& datum) {
  return write(datum, std::numeric_limits<std::size_t>::max());
}

std::string abbreviate(const Datum& datum, std::size_t width) {
  constexpr std::size_t mostBytesInCharacter = 4;
  return shorten(write(datum, mostBytesInCharacter * width), width);
}

}  // namespace ctchain::lisp0
