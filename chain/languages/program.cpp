#include "chain/languages/program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"
#include "chain/languages/language.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {
namespace {

Inputs encode(std::span<const Coding> codings, Inputs inputs) {
  for (const Coding& coding : codings) inputs = coding.rule->encode(std::move(inputs), coding);
  return inputs;
}

}  // namespace

std::vector<Program> lineage(const Program& program) {
  std::vector<Program> programs;
  for (const Program* next = &program; next != nullptr; next = next->parent.get()) {
    programs.push_back(*next);
  }
  std::reverse(programs.begin(), programs.end());
  return programs;
}

const Domain& domainOf(const Program& program) {
  if (program.codings.empty()) return program.language->domain(program);
  return *program.codings.front().rule->domain;
}

Arity arityOf(const Program& program) {
  for (const Coding& coding : program.codings) {
    if (coding.rule->arity != nullptr)
      return coding.rule->arity(coding.usual.value_or(coding.count));
  }
  return program.language->arity(program);
}

bool decides(const Program& program) {
  const auto carriesResult = [](const Coding& coding) {
    return coding.rule->takeResult != nullptr;
  };
  return std::ranges::any_of(program.codings, carriesResult) ||
         (program.language->decides != nullptr && program.language->decides(program));
}

void requireArity(const Program& program, std::size_t count) {
  if (count == 0 && ownInputsOf(program)) return;
  const Arity arity = arityOf(program);
  if (count >= arity.least && count <= arity.most) return;
  const std::string given = count == 0 ? "none" : std::to_string(count);
  const bool wasSplit = count > arity.most && &domainOf(program) != &numbers;
  const bool hasRange = arity.most > arity.usual && count > arity.most;
  throw InputError(
      fmt::format("{} takes {}{}, but was given {}", program.name, hasRange ? "at most " : "",
                  counted(hasRange ? arity.most : arity.usual, "input"), given),
      wasSplit ? "put quotes around an input that has spaces in it" : "");
}

std::optional<Inputs> ownInputsOf(const Program& program) {
  const Program* origin = &program;
  while (origin->parent != nullptr) origin = origin->parent.get();
  const std::size_t done = origin->codings.size();
  if (origin->language->ownInputs == nullptr || done > program.codings.size()) return std::nullopt;
  std::optional<Inputs> inputs = origin->language->ownInputs(*origin);
  if (inputs) inputs = encode(std::span(program.codings).subspan(done), std::move(*inputs));
  return inputs;
}

Inputs encodeInputs(const Program& program, Inputs inputs) {
  std::optional<Inputs> own = inputs.empty() ? ownInputsOf(program) : std::nullopt;
  return own ? std::move(*own) : encode(program.codings, std::move(inputs));
}

Program withoutCodings(Program program) {
  // A `tape` coding with names converts nothing: it says how the machine's own tapes are written.
  Codings& codings = program.codings;
  const bool namesItsSymbols =
      !codings.empty() && codings.back().rule == &coding::tape && !codings.back().alphabet.empty();
  codings.erase(codings.begin(), codings.end() - (namesItsSymbols ? 1 : 0));
  return program;
}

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
  if (given == Given::Tape && program.language->takesTape) {
    if (&program.language->domain(program) != &tapes || &domainOf(program) != &tapes)
      codings = {{&coding::tape}};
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

}  // namespace ctchain::chain
