// A state table as a flow chart. Each state tests for the symbols that it treats specially:
//
//   q:  if a goto A else next ... else OTHER
//   A:  Print b; Right; goto q'
#include <span>

#include "turing/model/alphabet.hpp"
#include "turing/model/assembler.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {
namespace {

std::string flowChartName(const std::string& name) {
  return name == "*" || !isSymbolName(name) ? codeName(name) : name;
}

Alphabet flowChartNames(Alphabet alphabet) {
  for (std::string& name : alphabet) name = flowChartName(name);
  alphabet.front() = "*";
  return alphabet;
}

// The assembler's first labels are the states'.
flow::Label labelOf(State state) { return flow::Label{indexOf(state)}; }

void addTransition(Assembler& code, const Rules& rules, const Transition& transition,
                   Symbol scanned) {
  if (transition.fate == Fate::Halt) {
    if (!rules.decides) return code.emit(Halt{});
    return code.emit(
        Halt{rules[transition.next].accepting ? Decision::Accepted : Decision::Rejected});
  }
  if (transition.write != scanned) code.emit(Print{transition.write});
  if (transition.move == Move::Left) code.emit(Left{});
  if (transition.move == Move::Right) code.emit(Right{});
  code.jump(labelOf(transition.next));
}

}  // namespace

Program unfold(const Imported& machine) {
  const Rules rules = rulesOf(machine);
  Assembler code(rules.rows.size());
  if (rules.start != State{0}) code.jump(labelOf(rules.start));
  for (std::size_t state = 0; state < rules.rows.size(); ++state) {
    code.place(labelOf(idAt<State>(state)));
    for (const Rule& rule : rules.rows[state].rules) {
      const flow::Label other = code.fresh();
      code.jumpUnless(rule.read, other);
      addTransition(code, rules, rule.transition, rule.read);
      code.place(other);
    }
    addTransition(code, rules, rules.rows[state].otherwise, Imported::keep);
  }
  Program program{.alphabet = flowChartNames(rules.alphabet)};
  std::vector<std::uint32_t> origins;
  code.finish(program.commands, origins);
  return program;
}

Alphabet namesBeforeUnfolding(Alphabet chart, const Alphabet& own) {
  SymbolIndex symbols(chart);
  // A flow chart has the symbol `1` even if that was the machine's blank.
  if (const auto twin = symbols.find(own.front())) chart[indexOf(*twin)] = codeName(own.front());
  for (const std::string& name : std::span(own).subspan(1)) {
    const Symbol symbol = symbols[flowChartName(name)];
    chart[indexOf(symbol)] = name;
  }
  chart.front() = own.front();
  return chart;
}

}  // namespace ctchain::turing
