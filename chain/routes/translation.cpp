#include "chain/routes/translation.hpp"

#include "chain/languages/theory_data.hpp"
#include "chain/languages/turing.hpp"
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

template <const CodingRule& rule>
Codings codedWithArity(const Program& source) {
  return {{&rule, static_cast<std::uint32_t>(source.language->arity(source).usual)}};
}

}  // namespace

std::deque<Translation>& allTranslations() {
  static std::deque<Translation> table = {
      {.from = &lisp0Language,
       .to = &listLanguage,
       .towards = allOthers,
       .compile = compileWith<lisp0::Program, listmachine::fromLisp0>,
       .codings = codedBy<coding::packed>,
       .pace = Pace::Calls},
      {.from = &listLanguage,
       .to = &registerLanguage,
       .towards = allOthers,
       .compile = compileWith<listmachine::Program, regmachine::fromList>,
       .codings = codedBy<coding::codes>},
      {.from = &registerLanguage,
       .to = &simpleLanguage,
       .towards = allOthers,
       .compile = compileWith<regmachine::Program, simple::fromRegister>},
      {.from = &simpleLanguage,
       .to = &turingLanguage,
       .towards = allOthers,
       .compile = compileWith<simple::Program, turing::fromSimple>,
       .pace = Pace::States},
      {.from = &turingLanguage,
       .to = &lisp0Language,
       .towards = allOthers,
       .compile = compileToLisp0,
       .codings = codingsToLisp0},
      {.from = &listLanguage,
       .to = &turingLanguage,
       .byDefaultTowards = "lisp0",  // hardly any list can be written in unary
       .compile = compileWith<listmachine::Program, turing::direct::fromList>,
       .codings = codingsOfDirectRoute,
       .route = "direct"},
      {.from = &simpleLanguage,
       .to = &registerLanguage,
       .towards = "register equations stack lambda",
       .compile = compileWith<simple::Program, regmachine::fromSimple>,
       .pace = Pace::States},
      {.from = &sLanguage,
       .to = &simpleLanguage,
       .towards = allOthers,
       .compile = compileWith<slang::Program, simple::fromS>,
       .codings =
           [](const Program& source) {
             const std::size_t count = source.as<slang::Program>().inputCount;
             return Codings{{&coding::padded, static_cast<std::uint32_t>(count)}};
           },
       .pace = Pace::States},
      {.from = &simpleLanguage,
       .to = &sLanguage,
       .towards = "s",
       .compile = compileWith<simple::Program, slang::fromSimple>,
       .pace = Pace::States},
      {.from = &registerLanguage,
       .to = &equationsLanguage,
       .towards = "equations stack lambda",
       .byDefaultTowards = "lisp0 list",  // this way numbers stay binary
       .compile = compileWith<regmachine::Program, equations::fromRegister>,
       .codings = codedBy<coding::naturals>},
      {.from = &equationsLanguage,
       .to = &stackLanguage,
       .towards = allOthers,
       .compile = compileWith<equations::Program, stack::fromEquations>,
       .pace = Pace::Frames},
      {.from = &stackLanguage,
       .to = &registerLanguage,
       .towards = allOthers,
       .compile = compileWith<stack::Program, stack::toRegister>,
       .codings = codedBy<coding::tagged>},
      {.from = &equationsLanguage,
       .to = &lambdaLanguage,
       .towards = "lambda lisp0 list",
       .compile = compileWith<equations::Program, lambda::fromEquations>,
       .codings = codedWithArity<coding::arguments>},
      {.from = &lambdaLanguage,
       .to = &lisp0Language,
       .towards = allOthers,
       .compile = [](const Program& source, const Settings& settings) -> Compiled<std::any> {
         auto [program, map] = lambda::toLisp0(source.as<lambda::Program>(), settings.strategy);
         return {std::move(program), std::move(map)};
       },
       .codings = codedWithArity<coding::binary>,
       .pace = Pace::Reductions},
  };
  return table;
}

}  // namespace ctchain::chain
