#include "chain/program.hpp"

#include <fmt/core.h>

#include "chain/language.hpp"
#include "chain/words.hpp"
#include "core/diagnostic.hpp"

namespace ctchain::chain {
namespace {

bool carriesInput(const Program& program) {
  return program.language->carriesInput != nullptr && program.language->carriesInput(program);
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
  if (count == 0 && carriesInput(program)) return;
  const Arity arity = arityOf(program);
  if (count >= arity.least && count <= arity.most) return;
  const std::string given = count == 0 ? "none" : std::to_string(count);
  const bool wasSplit = count > arity.most && &domainOf(program) != &numbers;
  throw InputError(fmt::format("{} takes {}, but was given {}", program.name,
                               counted(arity.usual, "input"), given),
                   wasSplit ? "put quotes around an input that has spaces in it" : "");
}

Inputs encodeInputs(const Program& program, Inputs inputs) {
  if (inputs.empty() && carriesInput(program)) return inputs;
  for (const Coding& coding : program.codings) {
    inputs = coding.rule->encode(std::move(inputs), coding);
  }
  return inputs;
}

Program withoutCodings(Program program) {
  program.codings.clear();
  return program;
}

}  // namespace ctchain::chain
