#include "chain/prove/provers.hpp"

#include "chain/languages/turing.hpp"
#include "chain/prove/back/turing_to_lisp0.hpp"

namespace ctchain::chain {
namespace {

struct Prover {
  const Language* from;
  const Language* to;
  /// The target has a parent and a source map.
  Proof (*prove)(const Program& target, Obligations* obligations);
};

template <class Syntax>
const Syntax& syntaxOf(const Program& program) {
  if constexpr (std::is_same_v<Syntax, turing::Program>) {
    return program.as<turing::Machine>().chart();
  } else {
    return program.as<Syntax>();
  }
}

template <class From, class To>
Proof proveWith(const Program& target, Obligations* obligations) {
  return prove(syntaxOf<From>(*target.parent), syntaxOf<To>(target), *target.map, obligations);
}

Proof proveWayBack(const Program& target, Obligations* /*obligations*/) {
  const Program& source = *target.parent;
  const auto view = runsOnTapes(source) ? turing::TapeView::Symbols : turing::TapeView::Numbers;
  return prove(source.as<turing::Machine>(), target.as<lisp0::Program>(), view, alphabetOf(source));
}

constexpr Prover provers[] = {
    {&lisp0Language, &listLanguage, proveWith<lisp0::Program, listmachine::Program>},
    {&listLanguage, &registerLanguage, proveWith<listmachine::Program, regmachine::Program>},
    {&registerLanguage, &simpleLanguage, proveWith<regmachine::Program, simple::Program>},
    {&simpleLanguage, &turingLanguage, proveWith<simple::Program, turing::Program>},
    {&turingLanguage, &lisp0Language, proveWayBack},
    {&simpleLanguage, &registerLanguage, proveWith<simple::Program, regmachine::Program>},
    {&sLanguage, &simpleLanguage, proveWith<slang::Program, simple::Program>},
    {&simpleLanguage, &sLanguage, proveWith<simple::Program, slang::Program>},
    {&urmLanguage, &registerLanguage, proveWith<urm::Program, regmachine::Program>},
    {&simpleLanguage, &urmLanguage, proveWith<simple::Program, urm::Program>},
    {&whileLanguage, &registerLanguage, proveWith<whilelang::Program, regmachine::Program>},
    {&registerLanguage, &whileLanguage, proveWith<regmachine::Program, whilelang::Program>},
    {&equationsLanguage, &stackLanguage, proveWith<equations::Program, stack::Program>},
    {&stackLanguage, &registerLanguage, proveWith<stack::Program, regmachine::Program>},
    {&listLanguage, &turingLanguage, proveWith<listmachine::Program, turing::Program>},
};

const Prover* proverOf(const Translation& translation) {
  for (const Prover& prover : provers) {
    if (prover.from == translation.from && prover.to == translation.to) return &prover;
  }
  return nullptr;
}

}  // namespace

bool hasProver(const Translation& translation) { return proverOf(translation) != nullptr; }

Proof proveTranslation(const Program& target, Obligations* obligations) {
  const Prover* prover = proverOf(*target.translation);
  if (prover == nullptr) return {.reason = "the prover does not cover this translation"};
  if (!target.map) return {.reason = "the target has no source map to say where to look"};
  if (decides(target) != decides(*target.parent))
    return {.reason = "only one of the two accepts or rejects"};
  return prover->prove(target, obligations);
}

}  // namespace ctchain::chain
