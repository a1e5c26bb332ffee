#include "chain/prove/coq/checkers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "chain/languages/turing.hpp"
#include "core/flow/liveness.hpp"
#include "lisp0/syntax.hpp"
#include "listmachine/syntax.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/simple/syntax.hpp"

namespace ctchain::chain::coq {
namespace {

const SourceMap& mapOf(const Step& step) {
  static const SourceMap none;
  return step.target.map ? *step.target.map : none;
}

/// 0 where a stored map has too few.
std::uint32_t hintAt(const Step& step, const std::string& name, std::size_t index) {
  const auto& hints = mapOf(step).numberHints;
  const auto found = hints.find(name);
  return found != hints.end() && index < found->second.size() ? found->second[index] : 0;
}

/// For each of the source's commands, the first label that came from it.
std::vector<std::uint32_t> entriesOf(const Step& step, std::size_t commandCount) {
  std::vector<std::uint32_t> entries(commandCount, 1);
  const std::vector<std::uint32_t>& origins = mapOf(step).origins;
  for (auto label = static_cast<std::uint32_t>(origins.size()); label > 0; --label) {
    const std::uint32_t origin = origins[label - 1];
    if (origin != 0 && origin <= commandCount) entries[origin - 1] = label;
  }
  return entries;
}

std::string placeTerm(std::uint32_t label) {
  return label == 0 ? "None" : fmt::format("Some {}", label);
}

std::string defineFunctionHints(const Step& step, const std::string& name) {
  const auto& source = step.source.as<lisp0::Program>();
  const auto& commands = step.target.as<listmachine::Program>().commands;
  std::vector<std::string> functions;
  for (std::size_t index = 0; index < source.functions.size(); ++index) {
    const std::uint32_t entry = hintAt(step, "entries", index);
    if (entry == 0) continue;  // nothing calls it, so it has no code
    functions.push_back(fmt::format("({}, ({}, {}))", nameTerm(source.functions[index].name), entry,
                                    placeTerm(hintAt(step, "exits", index))));
  }
  // The two sides of an IF in tail position meet at the function's exit.
  std::vector<std::string> joins;
  const std::vector<std::uint32_t>& origins = mapOf(step).origins;
  for (std::size_t index = 0; index < std::min(commands.size(), origins.size()); ++index) {
    const std::uint32_t origin = origins[index];
    const bool isTest = std::holds_alternative<listmachine::Branch>(commands[index]);
    if (!isTest || origin == 0 || origin > source.expressions.size()) continue;
    const lisp0::FunctionId function = functionOf(source, idAt<lisp0::ExpressionId>(origin - 1));
    const std::uint32_t join = hintAt(step, "joins", origin - 1);
    joins.push_back(
        fmt::format("({}, {})", index + 1,
                    placeTerm(join != 0 ? join : hintAt(step, "exits", indexOf(function)))));
  }
  const Numbering& variables = step.to.variables;
  const std::uint32_t value = variables.find("VALUE");
  const std::uint32_t stack = variables.find("STACK");
  return defineList(name + "_functions", "name * (label * option label)", functions) +
         defineList(name + "_joins", "label * option label", joins) +
         fmt::format("Definition {0} := Lisp0ToList.Build_hints {1} {2} {0}_functions {0}_joins.\n",
                     name, value != 0 ? value : variables.unused(),
                     stack != 0 ? stack : variables.unused() + 1);
}

template <class Source>
std::string defineStretchHints(const Step& step, const std::string& name) {
  const auto& source = step.source.as<Source>();
  const flow::Liveness liveness(source);
  std::vector<std::string> items;
  for (const std::uint32_t entry : entriesOf(step, source.commands.size())) {
    std::vector<std::uint32_t> live;
    for (const flow::Variable variable : liveness.before(idAt<flow::Label>(items.size()))) {
      live.push_back(step.from.variables[variable]);
    }
    poll(live.size());
    items.push_back(fmt::format("({}, [{}])", entry, fmt::join(live, "; ")));
  }
  return defineList(name, "label * list variable", items);
}

std::string defineTapeHints(const Step& step, const std::string& name) {
  std::vector<std::string> layout;
  const auto& texts = mapOf(step).textHints;
  std::istringstream names(texts.contains("layout") ? texts.at("layout") : "");
  for (std::string variable; names >> variable;) {
    const std::uint32_t number = step.from.variables.find(variable);
    layout.push_back(std::to_string(number != 0 ? number : step.from.variables.unused()));
  }
  std::vector<std::string> items;
  for (const std::uint32_t entry :
       entriesOf(step, step.source.as<simple::Program>().commands.size())) {
    // The checker counts this in unary, so a wild one must not get through.
    const auto head = std::min<std::size_t>(hintAt(step, "heads", items.size()), layout.size());
    items.push_back(fmt::format("({}, {}%N)", entry, head));
  }
  return defineList(name + "_layout", "variable", layout) +
         defineList(name + "_entries", "label * N", items) +
         fmt::format("Definition {0} := SimpleToTuring.Build_hints {0}_layout {0}_entries.\n",
                     name);
}

std::string defineNoHints(const Step& /*step*/, const std::string& name) {
  return fmt::format("Definition {} := tt.\n", name);
}

std::string defineTapeData(const Step& step, const std::string& /*name*/) {
  return defineAtomsAndDecision(step.source);
}

constexpr std::string_view checkOverNumbers =
    "{module}.check_numbers {source} {target} turing_atoms turing_decision {count}%nat";

constexpr Checker checkers[] = {
    {.from = &lisp0Language,
     .to = &listLanguage,
     .module = "Lisp0ToList",
     .defineHints = defineFunctionHints,
     .check = "{module}.check {source} {target} {hints}",
     .proof = "{module}.sound _ _ _ {accepted} {inputs}",
     .inputs = "[{inputs}]",
     .refusesInTarget = true},
    {.from = &listLanguage,
     .to = &registerLanguage,
     .module = "ListToRegister",
     .defineHints = defineStretchHints<listmachine::Program>,
     .inputs = "(map code {inputs})",
     .code = "code"},
    {.from = &registerLanguage,
     .to = &simpleLanguage,
     .module = "RegisterToSimple",
     .defineHints = defineStretchHints<regmachine::Program>},
    {.from = &simpleLanguage,
     .to = &turingLanguage,
     .module = "SimpleToTuring",
     .defineHints = defineTapeHints},
    {.from = &sLanguage,
     .to = &simpleLanguage,
     .module = "SToSimple",
     .defineHints = defineNoHints},
    {.from = &turingLanguage,
     .to = &lisp0Language,
     .module = "TuringToLisp0",
     .defineHints = defineTapeData,
     .check = "{module}.check_tapes {source} {target} turing_atoms turing_decision",
     .proof = "{module}.tapes_sound _ _ _ _ {accepted} spell t ltac:(assumption) ltac:(assumption)",
     .inputs = "(TapeData.tape_input spell t)",
     .code = "TapeData.with_result turing_decision (TapeData.tape_answer spell)",
     .suits = runsOnTapes,
     .premise = "TapeData.ends_in turing_program t",
     .variables = "spell t",
     .hypotheses = "TapeData.is_spelling spell -> TapeData.begins_with turing_atoms spell ->"},
    {.from = &turingLanguage,
     .to = &lisp0Language,
     .module = "TuringToLisp0",
     .defineHints = defineTapeData,
     .check = checkOverNumbers,
     .proof =
         "{module}.numbers_sound _ _ _ _ _ {accepted} {inputs} ltac:(constructor; reflexivity)",
     .inputs = "(TapeData.numbers_input {inputs})",
     .code = "TapeData.with_result turing_decision TapeData.number_answer",
     .suits = decides,
     .premise = "TapeData.ends_in turing_program (Turing.tape_of {inputs})"},
    {.from = &turingLanguage,
     .to = &lisp0Language,
     .module = "TuringToLisp0",
     .defineHints = defineTapeData,
     .check = checkOverNumbers,
     .proof =
         "{module}.plain_numbers_sound _ _ _ _ {accepted} {inputs} ltac:(constructor; reflexivity)",
     .inputs = "(TapeData.numbers_input {inputs})",
     .code = "TapeData.ones"},
};

}  // namespace

std::string checkTerm(const Checker& checker, const Step& step, const std::string& hints) {
  return fmt::format(fmt::runtime(checker.check), fmt::arg("module", checker.module),
                     fmt::arg("source", step.from.name), fmt::arg("target", step.to.name),
                     fmt::arg("count", step.from.inputCount), fmt::arg("hints", hints));
}

const Checker* checkerOf(const Program& source, const Language& to) {
  for (const Checker& checker : checkers) {
    if (checker.from != source.language || checker.to != &to) continue;
    if (checker.suits == nullptr || checker.suits(source)) return &checker;
  }
  return nullptr;
}

}  // namespace ctchain::chain::coq
