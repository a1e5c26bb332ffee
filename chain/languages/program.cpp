#include "chain/languages/program.hpp"

#include <fmt/core.h>

#include "chain/data/words.hpp"
#include "chain/languages/language.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::chain {
namespace {

Inputs encode(std::span<const Coding> codings, Inputs inputs) {
  for (const Coding& coding : codings) inputs = coding.rule->encode(std::move(inputs), coding);
  return inputs;
}

}  // namespace

const Domain& domainOf(const Program& program) {
  if (program.codings.empty()) return program.language->domain(program);
  return *program.codings.front().rule->domain;
}

Arity arityOf(const Program& program) {
  for (const Coding& coding : program.codings) {
    if (coding.rule->arity != nullptr) return coding.rule->arity(coding.count);
  }
  return program.language->arity(program);
}

void requireArity(const Program& program, std::size_t count) {
  if (count == 0 && ownInputsOf(program)) return;
  const Arity arity = arityOf(program);
  if (count >= arity.least && count <= arity.most) return;
  const std::string given = count == 0 ? "none" : std::to_string(count);
  const bool wasSplit = count > arity.most && &domainOf(program) != &numbers;
  throw InputError(fmt::format("{} takes {}, but was given {}", program.name,
                               counted(arity.usual, "input"), given),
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

}  // namespace ctchain::chain
