#include "chain/routes/translation.hpp"

#include "chain/languages/theory_data.hpp"
#include "chain/languages/turing.hpp"
#include "chain/prove/translations.hpp"
#include "listmachine/from_lisp0.hpp"
#include "regmachine/full/from_list.hpp"
#include "regmachine/full/from_simple.hpp"
#include "regmachine/s/from_simple.hpp"
#include "regmachine/simple/from_register.hpp"
#include "regmachine/simple/from_s.hpp"
#include "theory/equations/from_register.hpp"
#include "theory/lambda/from_equations.hpp"
#include "theory/lambda/to_lisp0.hpp"
#include "theory/stack/from_equations.hpp"
#include "theory/stack/to_register.hpp"
#include "turing/compile/direct/from_list.hpp"
#include "turing/compile/from_simple.hpp"

namespace ctchain::chain {
namespace {

template <class From, class To>
Proof proveWith(const Program& target, Obligations* obligations) {
  if (!target.map) return {.reason = "the target has no source map to say where to look"};
  return prove(target.parent->as<From>(), target.as<To>(), *target.map, obligations);
}

template <const CodingRule& rule>
Codings codedWithArity(const Program& source) {
  return {{&rule, static_cast<std::uint32_t>(source.language->arity(source).usual)}};
}

}  // namespace

std::span<const Translation> allTranslations() {
  static constexpr Translation table[] = {
      {.from = &lisp0Language,
       .to = &listLanguage,
       .compile = compileWith<lisp0::Program, listmachine::fromLisp0>,
       .codings = codedBy<coding::packed>,
       .prove = proveWith<lisp0::Program, listmachine::Program>},
      {.from = &listLanguage,
       .to = &registerLanguage,
       .compile = compileWith<listmachine::Program, regmachine::fromList>,
       .codings = codedBy<coding::codes>,
       .prove = proveWith<listmachine::Program, regmachine::Program>},
      {.from = &registerLanguage,
       .to = &simpleLanguage,
       .compile = compileWith<regmachine::Program, simple::fromRegister>,
       .prove = proveWith<regmachine::Program, simple::Program>},
      {.from = &simpleLanguage,
       .to = &turingLanguage,
       .compile = compileWith<simple::Program, turing::fromSimple>,
       .prove = proveWith<simple::Program, turing::Program>},
      {.from = &turingLanguage,
       .to = &lisp0Language,
       .compile = compileToLisp0,
       .codings = codingsToLisp0},
      {.from = &listLanguage,
       .to = &turingLanguage,
       .compile = compileWith<listmachine::Program, turing::direct::fromList>,
       .codings = codingsOfDirectRoute,
       .route = "direct"},
      {.from = &simpleLanguage,
       .to = &registerLanguage,
       .compile = compileWith<simple::Program, regmachine::fromSimple>,
       .prove = proveWith<simple::Program, regmachine::Program>},
      {.from = &sLanguage,
       .to = &simpleLanguage,
       .compile = compileWith<slang::Program, simple::fromS>,
       .codings =
           [](const Program& source) {
             const std::size_t count = source.as<slang::Program>().inputCount;
             return Codings{{&coding::padded, static_cast<std::uint32_t>(count)}};
           },
       .prove = proveWith<slang::Program, simple::Program>},
      {.from = &simpleLanguage,
       .to = &sLanguage,
       .compile = compileWith<simple::Program, slang::fromSimple>,
       .prove = proveWith<simple::Program, slang::Program>},
      {.from = &registerLanguage,
       .to = &equationsLanguage,
       .compile = compileWith<regmachine::Program, equations::fromRegister>,
       .codings = codedBy<coding::naturals>},
      {.from = &equationsLanguage,
       .to = &stackLanguage,
       .compile = compileWith<equations::Program, stack::fromEquations>},
      {.from = &stackLanguage,
       .to = &registerLanguage,
       .compile = compileWith<stack::Program, stack::toRegister>,
       .codings = codedBy<coding::tagged>},
      {.from = &equationsLanguage,
       .to = &lambdaLanguage,
       .compile = compileWith<equations::Program, lambda::fromEquations>,
       .codings = codedWithArity<coding::arguments>},
      {.from = &lambdaLanguage,
       .to = &lisp0Language,
       .compile = [](const Program& source, const Settings& settings) -> Compiled<std::any> {
         auto [program, map] = lambda::toLisp0(source.as<lambda::Program>(), settings.strategy);
         return {std::move(program), std::move(map)};
       },
       .codings = codedWithArity<coding::binary>},
  };
  return table;
}

}  // namespace ctchain::chain
