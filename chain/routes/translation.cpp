#include "chain/routes/translation.hpp"

#include "chain/data/theory_data.hpp"
#include "chain/languages/turing.hpp"
#include "listmachine/from_lisp0.hpp"
#include "regmachine/full/from_list.hpp"
#include "regmachine/full/from_simple.hpp"
#include "regmachine/s/from_simple.hpp"
#include "regmachine/to_simple/as_in_report.hpp"
#include "regmachine/to_simple/from_register.hpp"
#include "regmachine/to_simple/from_s.hpp"
#include "regmachine/urm/from_simple.hpp"
#include "regmachine/urm/to_register.hpp"
#include "regmachine/while/from_register.hpp"
#include "regmachine/while/to_register.hpp"
#include "theory/equations/from_register.hpp"
#include "theory/lambda/from_equations.hpp"
#include "theory/lambda/to_lisp0.hpp"
#include "theory/mu/from_while.hpp"
#include "theory/mu/to_register.hpp"
#include "theory/stack/from_equations.hpp"
#include "theory/stack/to_register.hpp"
#include "turing/compile/as_in_report.hpp"
#include "turing/compile/direct/from_list.hpp"
#include "turing/compile/from_simple.hpp"
#include "turing/compile/to_lisp0.hpp"

namespace ctchain::chain {
namespace {

template <const CodingRule& rule>
Codings codedWithArity(const Program& source) {
  return {{&rule, static_cast<std::uint32_t>(source.language->arity(source).usual)}};
}

// Gives the target just as many inputs as the source has variables for.
template <class Machine>
Codings paddedForAll(const Program& source) {
  const auto count = static_cast<std::uint32_t>(source.as<Machine>().inputCount);
  const Codings& earlier = source.codings;
  const bool isSo =
      !earlier.empty() && earlier.back().rule == &coding::padded && earlier.back().count == count;
  return isSo ? Codings{} : Codings{{&coding::padded, count}};
}

Codings codingsFromMu(const Program& source) {
  const bool takesAny = source.language->arity(source).most == Arity::unlimited;
  return takesAny ? codedWithArity<coding::padded>(source) : Codings{};
}

template <auto usual, auto asInReport>
Compiled<std::any> either(const Program& source, const Settings& settings) {
  return (settings.asInReport ? asInReport : usual)(source, settings);
}

Compiled<std::any> compileToLisp0(const Program& source, const Settings& /*settings*/) {
  const auto& machine = source.as<turing::Machine>();
  const auto view = runsOnTapes(source) ? turing::TapeView::Symbols : turing::TapeView::Numbers;
  auto [program, map] = turing::toLisp0(machine.chart(), view);
  // The source map names commands, which another tool's machine does not have.
  return {std::move(program), machine.conventions().format ? SourceMap() : std::move(map)};
}

Codings codingsToLisp0(const Program& source) {
  Codings codings = {runsOnTapes(source) ? codingWith(coding::symbols, wordsOf(tapeNamesOf(source)))
                                         : Coding{&coding::unary}};
  if (source.as<turing::Machine>().conventions().decides) codings.push_back({&coding::result});
  return codings;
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
       .compile = either<compileWith<regmachine::Program, simple::fromRegister>,
                         compileWith<regmachine::Program, simple::asInReport>>,
       .hasReportScheme = true},
      {.from = &simpleLanguage,
       .to = &turingLanguage,
       .towards = allOthers,
       .compile = either<compileWith<simple::Program, turing::fromSimple, turing::Machine>,
                         compileWith<simple::Program, turing::asInReport, turing::Machine>>,
       .pace = Pace::States,
       .hasReportScheme = true},
      {.from = &turingLanguage,
       .to = &lisp0Language,
       .towards = allOthers,
       .compile = compileToLisp0,
       .codings = codingsToLisp0},
      {.from = &listLanguage,
       .to = &turingLanguage,
       .byDefaultTowards = "lisp0",  // hardly any list can be written in unary
       .compile = compileWith<listmachine::Program, turing::direct::fromList, turing::Machine>,
       .codings = codedWithArity<coding::direct>,
       .route = "direct"},
      {.from = &simpleLanguage,
       .to = &registerLanguage,
       .towards = "register equations stack lambda while mu",
       .compile = compileWith<simple::Program, regmachine::fromSimple>,
       .pace = Pace::States},
      {.from = &sLanguage,
       .to = &simpleLanguage,
       .towards = allOthers,
       .compile = compileWith<slang::Program, simple::fromS>,
       .codings = codedWithArity<coding::padded>,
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
      {.from = &urmLanguage,
       .to = &registerLanguage,
       .towards = allOthers,
       .compile = compileWith<urm::Program, urm::toRegister>,
       .codings = paddedForAll<urm::Program>},
      {.from = &simpleLanguage,
       .to = &urmLanguage,
       .towards = "urm",
       .compile = compileWith<simple::Program, urm::fromSimple>,
       .codings = paddedForAll<simple::Program>,
       .pace = Pace::States},
      {.from = &whileLanguage,
       .to = &registerLanguage,
       .towards = allOthers,
       .compile = compileWith<whilelang::Program, whilelang::toRegister>,
       .codings = paddedForAll<whilelang::Program>},
      {.from = &registerLanguage,
       .to = &whileLanguage,
       .towards = "while mu",
       .compile = compileWith<regmachine::Program, whilelang::fromRegister>},
      {.from = &muLanguage,
       .to = &registerLanguage,
       .towards = allOthers,
       .compile = compileWith<mu::Program, mu::toRegister>,
       .codings = codingsFromMu},
      {.from = &whileLanguage,
       .to = &muLanguage,
       .towards = "mu",
       .compile = compileWith<whilelang::Program, mu::fromWhile>,
       .codings = paddedForAll<whilelang::Program>},
  };
  return table;
}

}  // namespace ctchain::chain
