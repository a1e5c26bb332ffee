#include "chain/coding.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/budget.hpp"
#include "core/limits.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;

constexpr std::array rules = {&coding::packed, &coding::codes, &coding::unary, &coding::padded};

constexpr std::uint64_t longestUnary = 100'000'000;

Inputs pack(Inputs inputs, std::uint32_t count) {
  if (inputs.size() == count) return inputs;
  if (count == 1) return {lisp0::listOf(allAs<Datum>(inputs))};
  if (inputs.size() != 1) return inputs;
  Inputs elements;
  Datum rest = as<Datum>(inputs.front());
  for (; !rest.isAtom() && elements.size() < count; rest = rest.tail()) {
    elements.emplace_back(rest.head());
  }
  return rest.isNil() && elements.size() == count ? elements : inputs;
}

Inputs encodeLists(Inputs inputs, std::uint32_t /*count*/) {
  for (Value& input : inputs) input = regmachine::encode(as<Datum>(input));
  return inputs;
}

std::optional<Value> decodeList(const Value& answer) {
  const auto* code = std::get_if<Natural>(&answer);
  if (code == nullptr) return std::nullopt;
  return regmachine::decode(*code);
}

Inputs writeInUnary(Inputs inputs, std::uint32_t /*count*/) {
  const Datum one = Datum::atom("1");
  for (Value& input : inputs) {
    const Natural number = as<Natural>(input);
    if (number > longestUnary) {
      throw Exhausted(Resource::Size, fmt::format("the input is too large to write in unary: {}",
                                                  ctchain::abbreviate(number, 40)));
    }
    Datum list;
    for (Count left = *toCount(number); left > 0; --left) {
      poll();
      list = Datum::cons(one, std::move(list));
    }
    input = std::move(list);
  }
  return inputs;
}

std::optional<Value> countOnes(const Value& answer) {
  const auto* list = std::get_if<Datum>(&answer);
  if (list == nullptr) return std::nullopt;
  const Datum one = Datum::atom("1");
  std::uint64_t count = 0;
  Datum rest = *list;
  for (; !rest.isAtom() && rest.head() == one; rest = rest.tail(), ++count) poll();
  if (!rest.isNil()) return std::nullopt;
  return Natural(count);
}

}  // namespace

constinit const CodingRule coding::packed = {
    .name = "packed",
    .domain = &lists,
    .encode = pack,
    .arity = [](std::uint32_t count) { return Arity{.usual = count, .least = 1}; },
};

constinit const CodingRule coding::codes = {
    .name = "codes", .domain = &lists, .encode = encodeLists, .decode = decodeList};

constinit const CodingRule coding::unary = {
    .name = "unary", .domain = &numbers, .encode = writeInUnary, .decode = countOnes};

constinit const CodingRule coding::padded = {
    .name = "padded",
    .domain = &numbers,
    .encode =
        [](Inputs inputs, std::uint32_t count) {
          inputs.resize(count, Natural());
          return inputs;
        },
    .arity = [](std::uint32_t count) { return Arity{.usual = count}; },
};

std::string toString(const Coding& coding) {
  if (coding.count == 1) return std::string(coding.rule->name);
  return fmt::format("{} {}", coding.rule->name, coding.count);
}

std::optional<Coding> parseCoding(std::string_view text) {
  const std::size_t space = text.find(' ');
  for (const CodingRule* rule : rules) {
    if (rule->name != text.substr(0, space)) continue;
    Coding coding{rule};
    if (space == std::string_view::npos) return coding;
    const auto [end, error] = std::from_chars(text.begin() + space + 1, text.end(), coding.count);
    const bool isCount = error == std::errc() && end == text.end();
    if (isCount && rule->arity != nullptr && coding.count <= maxProgramSize) return coding;
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
