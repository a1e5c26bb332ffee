#include "chain/data/coding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

#include "chain/data/tape_names.hpp"
#include "chain/data/theory_data.hpp"
#include "core/limits.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;

constexpr std::array rules = {
    &coding::packed, &coding::codes,   &coding::unary,    &coding::padded,    &coding::tape,
    &coding::direct, &coding::symbols, &coding::naturals, &coding::arguments, &coding::tagged,
    &coding::binary, &coding::result,  &coding::registers};

Inputs pack(Inputs inputs, const Coding& coding) {
  const std::uint32_t count = coding.count;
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

Inputs encodeLists(Inputs inputs, const Coding& /*coding*/) {
  for (Value& input : inputs) input = regmachine::encode(as<Datum>(input));
  return inputs;
}

std::optional<Value> decodeList(const Value& answer, const Coding& /*coding*/) {
  const auto* code = std::get_if<Natural>(&answer);
  if (code == nullptr) return std::nullopt;
  return regmachine::decode(*code);
}

/// Nothing, unless there are only numerals.
std::vector<Natural> numbersIn(const std::string& text) {
  std::vector<Natural> values;
  if (text.find_first_not_of("0123456789 ") != std::string::npos) return values;
  std::istringstream words(text);
  for (std::string word; words >> word;) values.push_back(fromDecimal(word));
  return values;
}

Inputs fillRegisters(Inputs inputs, const Coding& coding) {
  const std::vector<Natural> start = numbersIn(coding.alphabet);
  inputs.resize(std::min<std::size_t>(inputs.size(), coding.count));
  while (inputs.size() < coding.count) inputs.emplace_back(start[inputs.size() + 1]);
  inputs.emplace_back(start.front());
  return inputs;
}

}  // namespace

constinit const CodingRule coding::registers = {
    .name = "registers",
    .domain = &numbers,
    .encode = fillRegisters,
    .arity = [](std::uint32_t count) { return Arity{.usual = count}; },
};

constinit const CodingRule coding::packed = {
    .name = "packed",
    .domain = &lists,
    .encode = pack,
    .arity = [](std::uint32_t count) { return Arity{.usual = count, .least = 1}; },
};

constinit const CodingRule coding::codes = {
    .name = "codes", .domain = &lists, .encode = encodeLists, .decode = decodeList};

constinit const CodingRule coding::padded = {
    .name = "padded",
    .domain = &numbers,
    .encode =
        [](Inputs inputs, const Coding& coding) {
          inputs.resize(coding.count, Natural());
          return inputs;
        },
    .arity = [](std::uint32_t count) { return Arity{.usual = count}; },
};

std::string toString(const Coding& coding) {
  if (!coding.alphabet.empty()) return fmt::format("{} {}", coding.rule->name, coding.alphabet);
  if (coding.count == 1) return std::string(coding.rule->name);
  return fmt::format("{} {}", coding.rule->name, coding.count);
}

std::optional<Coding> parseCoding(std::string_view text) {
  const std::size_t space = text.find(' ');
  for (const CodingRule* rule : rules) {
    if (rule->name != text.substr(0, space)) continue;
    Coding coding{rule};
    if (rule == &coding::registers) {
      coding.alphabet = text.substr(space + 1);
      const std::size_t values = numbersIn(coding.alphabet).size();
      coding.count = static_cast<std::uint32_t>(values - 1);
      return values == 0 ? std::nullopt : std::optional(coding);
    }
    if (space == std::string_view::npos) return coding;
    const bool hasNames = rule == &coding::symbols || rule == &coding::tape;
    if (hasNames) return codingWith(*rule, std::string(text.substr(space + 1)));
    const auto [end, error] = std::from_chars(text.begin() + space + 1, text.end(), coding.count);
    const bool isCount = error == std::errc() && end == text.end();
    if (isCount && rule->arity != nullptr && coding.count <= maxProgramSize) return coding;
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
