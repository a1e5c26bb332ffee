// The codings on the ways into and out of the Turing level.
#include <fmt/core.h>

#include "chain/data/coding.hpp"
#include "chain/data/tape_names.hpp"
#include "core/text/diagnostic.hpp"
#include "turing/compile/direct/coding.hpp"
#include "turing/compile/lisp0_coding.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/multitape/input.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;

// NOLINTNEXTLINE(performance-unnecessary-value-param): a CodingRule gives the signature
Inputs listTapes(Inputs inputs, const Coding& coding) {
  auto [alphabet, starMarksHead, layout] = tapeNamesIn(coding.alphabet);
  const std::size_t own = alphabet.size();
  std::vector<std::string> texts;
  for (const Value& input : inputs) texts.push_back(as<TapeText>(input).cells);
  turing::Tape tape = turing::readTapes(texts, alphabet, starMarksHead, layout).front();
  trim(tape);
  return {turing::listOfTape(tape, alphabet, own)};
}

std::optional<Value> tapeOfList(const Value& answer, const Coding& coding) {
  turing::Alphabet alphabet = tapeNamesIn(coding.alphabet).alphabet;
  const auto* list = std::get_if<Datum>(&answer);
  const auto tape = list != nullptr ? turing::tapeOfList(*list, alphabet) : std::nullopt;
  if (!tape) return std::nullopt;
  return TapeText{turing::printTape(*tape, alphabet)};
}

std::optional<Decision> takeResultOff(Value& answer) {
  const auto* pair = std::get_if<Datum>(&answer);
  if (pair == nullptr || pair->isAtom()) return std::nullopt;
  for (const Decision decision : {Decision::Accepted, Decision::Rejected}) {
    if (pair->head() != turing::atomOf(decision)) continue;
    answer = Datum(pair->tail());
    return decision;
  }
  return std::nullopt;
}

constexpr Arity atMost(std::uint32_t count) { return {.most = count}; }

}  // namespace

constinit const CodingRule coding::unary = {
    .name = "unary",
    .domain = &numbers,
    .encode =
        [](Inputs inputs, const Coding&) {
          for (Value& input : inputs) input = turing::listOfOnes(as<Natural>(input));
          return inputs;
        },
    .decode = [](const Value& answer, const Coding&) -> std::optional<Value> {
      const auto* list = std::get_if<Datum>(&answer);
      return list != nullptr ? turing::countOnes(*list) : std::nullopt;
    },
};

constinit const CodingRule coding::tape = {
    .name = "tape",
    .domain = &tapes,
    .encode =
        [](Inputs inputs, const Coding&) {
          if (inputs.empty()) inputs.emplace_back(TapeText{});
          return inputs;
        },
    .arity = atMost,
};

constinit const CodingRule coding::direct = {
    .name = "direct",
    .domain = &lists,
    .encode = [](Inputs inputs, const Coding& coding) -> Inputs {
      if (inputs.size() != coding.count) {
        throw InputError(fmt::format("the machine takes {} lists, but was given {}", coding.count,
                                     inputs.size()));
      }
      return {TapeText{turing::direct::spellInputs(allAs<Datum>(inputs))}};
    },
    .decode = [](const Value& answer, const Coding&) -> std::optional<Value> {
      const auto* text = std::get_if<TapeText>(&answer);
      return text != nullptr ? turing::direct::readSpelling(text->cells) : std::nullopt;
    },
    .arity = [](std::uint32_t count) { return Arity::exactly(count); },
};

constinit const CodingRule coding::symbols = {.name = "symbols",
                                              .domain = &tapes,
                                              .encode = listTapes,
                                              .decode = tapeOfList,
                                              .arity = atMost};

constinit const CodingRule coding::result = {
    .name = "result", .domain = &lists, .takeResult = takeResultOff};

}  // namespace ctchain::chain
