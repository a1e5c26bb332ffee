#include "turing/compile/direct/coding.hpp"

#include <fmt/core.h>

#include <charconv>
#include <vector>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "lisp0/read_datum.hpp"

namespace ctchain::turing::direct {
namespace {

using lisp0::Datum;

constexpr std::size_t maxSpelling = std::size_t{1} << 26;

bool isPlain(char character) {
  return (character >= 'A' && character <= 'Z') || (character >= '0' && character <= '9');
}

void append(std::string& text, Datum datum) {
  poll();
  if (text.size() > maxSpelling) {
    throw Exhausted(Resource::Size, "the list is too long to write on a tape");
  }
  if (datum.isAtom()) {
    text += datum.isNil() ? "()" : spellName(datum.name());
    return;
  }
  for (char separator = '('; !datum.isAtom(); datum = datum.tail(), separator = ',') {
    text += separator;
    deeper([&] { append(text, datum.head()); });
  }
  if (!datum.isNil()) text += '.' + spellName(datum.name());
  text += ')';
}

class Reader {
 public:
  explicit Reader(std::string_view text) : rest_(text) {}

  std::optional<Datum> whole() {
    std::optional<Datum> read = datum();
    return rest_.empty() ? read : std::nullopt;
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  // datum ::= atom | "()" | "(" datum { "," datum } [ "." atom ] ")"
  std::optional<Datum> datum() {
    poll();
    if (take("()")) return Datum();
    if (!take("(")) return atom();
    std::vector<Datum> elements;
    do {
      std::optional<Datum> element = deeper([&] { return datum(); });
      if (!element) return std::nullopt;
      elements.push_back(std::move(*element));
    } while (take(","));
    std::optional<Datum> list = take(".") ? atom() : Datum();
    if (!list || !take(")")) return std::nullopt;
    for (; !elements.empty(); elements.pop_back()) list = Datum::cons(elements.back(), *list);
    return list;
  }

  std::optional<Datum> atom() {
    std::string name;
    while (!rest_.empty()) {
      if (isPlain(rest_.front())) {
        name += rest_.front();
        rest_.remove_prefix(1);
        continue;
      }
      unsigned byte = 0;
      if (rest_.size() < 3 || rest_.front() != '%') break;
      if (std::from_chars(&rest_[1], &rest_[1] + 2, byte, 16).ptr != &rest_[1] + 2) break;
      name += static_cast<char>(byte);
      rest_.remove_prefix(3);
    }
    return lisp0::isAtomName(name) ? std::optional(Datum::atom(name)) : std::nullopt;
  }

  std::string_view rest_;
};

}  // namespace

std::string spellName(std::string_view name) {
  std::string text;
  for (const char byte : name) {
    text += isPlain(byte) ? std::string(1, byte)
                          : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return text;
}

std::string spell(const Datum& datum) {
  std::string text;
  append(text, datum);
  return text;
}

std::string spellInputs(std::span<const Datum> inputs) {
  std::string text;
  for (const Datum& input : inputs) text += (text.empty() ? "" : "#") + spell(input);
  return text;
}

std::optional<Datum> readSpelling(std::string_view text) { return Reader(text).whole(); }

}  // namespace ctchain::turing::direct
