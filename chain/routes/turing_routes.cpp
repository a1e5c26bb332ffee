// The ways into and out of the Turing level that are not the unary one, and their data codings.
#include <fmt/core.h>

#include <algorithm>

#include "chain/files/artifact.hpp"
#include "chain/languages/turing.hpp"
#include "core/text/utf8.hpp"
#include "listmachine/syntax.hpp"
#include "turing/compile/direct/coding.hpp"
#include "turing/compile/lisp0_coding.hpp"
#include "turing/compile/to_lisp0.hpp"
#include "turing/formats/write.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;
using turing::Imported;

Inputs listTapes(Inputs inputs, const Coding& coding) {
  auto [alphabet, starMarksHead] = tapeNamesIn(coding.alphabet);
  const std::size_t own = alphabet.size();
  const Source text("tape", inputs.empty() ? "" : as<TapeText>(inputs.front()).cells);
  const turing::Tape tape = turing::parseTape(text, alphabet, starMarksHead);
  return {turing::listOfTape(tape, alphabet, own)};
}

std::optional<Value> tapeOfList(const Value& answer, const Coding& coding) {
  turing::Alphabet alphabet = tapeNamesIn(coding.alphabet).alphabet;
  const auto* list = std::get_if<Datum>(&answer);
  const auto tape = list != nullptr ? turing::tapeOfList(*list, alphabet) : std::nullopt;
  if (!tape) return std::nullopt;
  return TapeText{turing::printTape(*tape, alphabet)};
}

constexpr Arity atMostOne(std::uint32_t /*count*/) { return {.most = 1}; }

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
    .arity = atMostOne,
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
                                              .arity = atMostOne};

Given kindOfInputs(std::span<const std::string> arguments) {
  Given given = Given::Unseen;
  for (std::string_view text : arguments) {
    text.remove_prefix(std::min(text.find_first_not_of(" '"), text.size()));
    if (text.starts_with('(') || toUpper(text) == "NIL") return Given::Lists;
    if (!text.starts_with('@')) given = Given::Words;
  }
  return given;
}

void chooseData(Program& program, Given given) {
  Codings& codings = program.codings;
  if (given == Given::Tape && program.language == &turingLanguage) {
    if (!runsOnTapes(program) || &domainOf(program) != &tapes) codings = {{&coding::tape}};
    return;
  }
  const bool isOverLists = &program.language->domain(program) == &lists;
  if (given != Given::Lists && (given != Given::Unseen || !isOverLists)) return;
  const auto first = std::ranges::find_if(codings, [](const Coding& coding) {
    return coding.rule != &coding::padded && coding.rule != &coding::tape;
  });
  if (first != codings.end() &&
      (first->rule == &coding::unary || first->rule == &coding::symbols)) {
    codings.erase(codings.begin(), first + 1);
  }
}

Compiled<std::any> compileToLisp0(const Program& machine, const Settings& /*settings*/) {
  const auto view = runsOnTapes(machine) ? turing::TapeView::Symbols : turing::TapeView::Numbers;
  if (const auto* imported = machine.getIf<Imported>()) {
    // Its source map would name commands, which this machine does not have.
    return {turing::toLisp0(turing::unfold(*imported), view).program, {}};
  }
  auto [program, map] = turing::toLisp0(machine.as<turing::Program>(), view);
  return {std::move(program), std::move(map)};
}

Codings codingsToLisp0(const Program& machine) {
  if (!runsOnTapes(machine)) return {{&coding::unary}};
  return {{&coding::symbols, 1, wordsOf(tapeNamesOf(machine))}};
}

Codings codingsOfDirectRoute(const Program& listMachine) {
  const std::size_t count = listMachine.as<listmachine::Program>().inputCount;
  return {{&coding::direct, static_cast<std::uint32_t>(count)}};
}

std::string writeForTool(const Program& machine, turing::Format format,
                         const std::optional<Inputs>& start, Warnings& warnings) {
  turing::WriteOptions options{.alphabet = alphabetOf(machine),
                               .takesAnySymbol = &domainOf(machine) == &tapes};
  if (!options.takesAnySymbol) options.note = codingComment(machine);
  if (start) options.tape = startingTape(machine, *start, options.alphabet);
  if (!start) options.ownTape = carriedTape(machine, options.alphabet);
  const auto* imported = machine.getIf<Imported>();
  return turing::write(
      imported != nullptr ? turing::Machine(*imported) : machine.as<turing::Program>(), format,
      options, warnings);
}

}  // namespace ctchain::chain
