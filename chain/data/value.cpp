#include "chain/data/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "chain/data/choices.hpp"
#include "core/index.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;
using Constants = std::span<const Value>;

Datum randomLeaf(Choices& choices, Constants constants) {
  constexpr std::array names = {"NIL", "A", "B", "C", "1", "0", "T"};
  if (!constants.empty() && choices.oneIn(2)) return as<Datum>(choices.among(constants));
  return Datum::atom(choices.among(names));
}

// Programs mostly expect lists of atoms, or short lists of those, so other shapes are rarer.
Datum randomDatum(Choices& choices, unsigned size, Constants constants) {
  const std::uint32_t shape = size == 0 ? 0 : choices.below(10);
  if (shape == 0) return randomLeaf(choices, constants);
  std::vector<Datum> elements;
  if (shape <= 3) {
    const bool isUniform = choices.oneIn(4);
    for (std::uint32_t left = choices.below(size + 1); left > 0; --left) {
      elements.push_back(isUniform && !elements.empty() ? elements.front()
                                                        : randomLeaf(choices, constants));
    }
    return lisp0::listOf(elements);
  }
  const std::size_t count = shape <= 8 ? 2 : 1 + choices.below(4);
  while (elements.size() < count) {
    const bool repeats = !elements.empty() && choices.oneIn(8);
    elements.push_back(repeats ? elements.back() : randomDatum(choices, size / 2, constants));
  }
  return shape == 7 || shape == 8 ? Datum::cons(elements[0], elements[1]) : lisp0::listOf(elements);
}

Value randomNumber(Choices& choices, unsigned size, Constants constants) {
  if (!constants.empty() && choices.oneIn(4)) {
    const Natural near = as<Natural>(choices.among(constants)) + choices.below(3);
    return near - 1;
  }
  // A loop that is bounded by a large constant is short only on an input that is near it.
  constexpr std::uint32_t spread = 16;
  constexpr std::uint32_t width = 2 * spread;
  constexpr std::uint32_t mostSmall = 2 * width;
  const auto isLarge = [](const Value& value) { return as<Natural>(value) > mostSmall; };
  if (const auto large = std::find_if(constants.begin(), constants.end(), isLarge);
      large != constants.end() && choices.oneIn(2))
    return as<Natural>(*large) + choices.below(width) - spread;
  const std::uint32_t range = choices.below(8);
  return Natural(choices.below(range < 4   ? size + 1
                               : range < 7 ? size * size + 1
                                           : 1U << std::min(size, 20U)));
}

Value randomTape(Choices& choices, unsigned size, Constants constants) {
  TapeText tape;
  for (std::uint32_t left = choices.below(size + 1); left > 0; --left) {
    tape.cells += constants.empty() ? "1" : as<TapeText>(choices.among(constants)).cells;
  }
  return tape;
}

// `effort` bounds the pairs that are looked into, since the datum may be huge.
std::vector<Datum> smallerData(const Datum& datum, unsigned& effort) {
  const Datum plainest = Datum::atom("A");
  if (datum.isNil()) return {};
  if (datum == plainest) return {Datum()};
  if (datum.isAtom()) return {Datum(), plainest};
  std::vector<Datum> smaller = {Datum(), datum.tail(), datum.head()};
  if (effort == 0) return smaller;
  --effort;
  for (const Datum& tail : smallerData(datum.tail(), effort)) {
    smaller.push_back(Datum::cons(datum.head(), tail));
  }
  for (const Datum& head : smallerData(datum.head(), effort)) {
    smaller.push_back(Datum::cons(head, datum.tail()));
  }
  return smaller;
}

std::vector<Value> smallerNumbers(const Natural& number) {
  constexpr std::uint64_t allBelow = 16;
  const Count count = toCount(number).value_or(maxExactSteps);
  std::vector<Value> smaller;
  for (std::uint64_t i = 0; i < allBelow && i < count; ++i) smaller.emplace_back(Natural(i));
  for (Count step = count / 2; step > 0; step /= 2) {
    if (count - step >= allBelow) smaller.emplace_back(fromCount(count - step));
  }
  return smaller;
}

std::vector<Value> shorterTapes(const std::string& cells) {
  constexpr std::size_t mostTried = 200;
  std::vector<Value> shorter;
  // Long symbols and counted runs do not survive the loss of one character.
  if (cells.find_first_of("<^") != std::string::npos) return shorter;
  for (std::size_t end = 0; end < cells.size() && shorter.size() < mostTried;) {
    const std::size_t begin = end;
    nextCharacter(cells, end);
    shorter.emplace_back(TapeText{cells.substr(0, begin) + cells.substr(end)});
  }
  return shorter;
}

}  // namespace

constinit const Domain lists = {
    .name = "lists",
    .parse = [](const Source& source) -> Value { return lisp0::parseDatum(source); },
    .random = [](Choices& choices, unsigned size, Constants constants) -> Value {
      return randomDatum(choices, size, constants);
    },
};

constinit const Domain numbers = {
    .name = "numbers",
    .parse = [](const Source& source) -> Value { return parseNatural(source); },
    .random = randomNumber,
};

constinit const Domain tapes = {
    .name = "tapes",
    .parse = [](const Source& source) -> Value {
      const std::string& text = source.text();
      return TapeText{text.substr(0, text.find_last_not_of('\n') + 1)};
    },
    .random = randomTape,
};

std::string toString(const Value& value) {
  return std::visit(Overloaded{[](const Datum& datum) { return lisp0::toString(datum); },
                               [](const Natural& number) { return ctchain::toString(number); },
                               [](const TapeText& tape) { return tape.cells; },
                               [](theory::Truth truth) { return theory::toString(truth); },
                               [](const TermText& term) { return term.text; }},
                    value);
}

std::string abbreviate(const Value& value, std::size_t width) {
  return std::visit(
      Overloaded{[&](const Datum& datum) { return lisp0::abbreviate(datum, width); },
                 [&](const Natural& number) { return ctchain::abbreviate(number, width); },
                 [&](const TapeText& tape) { return shorten(tape.cells, width); },
                 [](theory::Truth truth) { return theory::toString(truth); },
                 [&](const TermText& term) { return shorten(term.text, width); }},
      value);
}

std::vector<Value> smallerThan(const Value& value) {
  return std::visit(Overloaded{[](const Datum& datum) {
                                 unsigned effort = 40;
                                 const std::vector<Datum> smaller = smallerData(datum, effort);
                                 return std::vector<Value>(smaller.begin(), smaller.end());
                               },
                               [](const Natural& number) { return smallerNumbers(number); },
                               [](const TapeText& tape) { return shorterTapes(tape.cells); },
                               [](const auto&) { return std::vector<Value>(); }},
                    value);
}

void failWrongKind(const Value& value) {
  throw InputError(
      fmt::format("the program's data codings do not fit its language: they give it {}",
                  abbreviate(value, 60)),
      "mend or remove its { ctchain data: ... } comment, or in JSON its \"data\"");
}

}  // namespace ctchain::chain
